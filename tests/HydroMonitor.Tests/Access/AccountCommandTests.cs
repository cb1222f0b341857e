using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Access;

public sealed class AccountCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Data => _folder.PathOf("data");

    [Fact]
    public async Task Accounts_are_listed_as_typed_and_no_secret_is_kept()
    {
        await AddUser("[red]<b>Crew's");
        var token = (await Run("token", "add", "mes", "--role", "viewer")).Output.Trim();

        Assert.Contains("[red]<b>Crew's operator", (await Run("user", "list")).Output, StringComparison.Ordinal);
        Assert.Equal("mes", (await Run("token", "list", "--json")).Json.Items("tokens").Single().Text("name"));
        var stored = string.Concat(Directory.GetFiles(Data).Select(File.ReadAllText));
        Assert.Contains("Crew's", stored, StringComparison.Ordinal);
        Assert.All([TestService.Password, token], secret => Assert.DoesNotContain(secret, stored, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("SHIFT", TestService.Password, "already")]
    [InlineData("fitter", "short", "12 to 256 characters")]
    [InlineData("fitter", "", "empty")]
    [InlineData("fitter\nshift signed in", TestService.Password, "printable")]
    [InlineData("an\u200Ba", TestService.Password, "printable")]
    [InlineData("token:mes", TestService.Password, "no colon")]
    public async Task A_bad_user_is_refused_and_nothing_changes(string name, string password, string advice)
    {
        await AddUser("shift");

        var result = await AddUser(name, password);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(advice, result.Error, StringComparison.Ordinal);
        Assert.Equal(["shift"], (await Run("user", "list", "--json")).Json.Items("users").Select(user => user.Text("name")));
    }

    [Theory]
    [InlineData("There is no user 'fitter'", "user", "remove", "fitter")]
    [InlineData("There is no token 'other'", "token", "remove", "other")]
    [InlineData("already", "token", "add", "mes", "--role", "viewer")]
    [InlineData("engineer", "token", "add", "other", "--role", "admin")]
    [InlineData("--expires: 'soon'", "token", "add", "other", "--role", "viewer", "--expires", "soon")]
    public async Task A_mistake_is_named(string advice, params string[] args)
    {
        await Run("token", "add", "mes", "--role", "viewer");

        var result = await Run(args);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(advice, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Listing_a_mistyped_folder_does_not_create_it() =>
        Assert.Equal((2, false), ((await Run("user", "list")).ExitCode, Directory.Exists(Data)));

    [Fact]
    public async Task An_empty_variable_leaves_the_data_folder_at_its_default()
    {
        await using var program = new RunningProgram(["user", "list", "--help"], new Dictionary<string, string> { ["HYDROMONITOR_DATA"] = "" });

        await Eventually.True("the help is printed", () => program.Output.Contains("--help", StringComparison.Ordinal));

        Assert.Contains("[default: hydromonitor-data]", program.Output, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private Task<CliResult> Run(params string[] args) => Cli.RunAsync([.. args, "--data", Data]);

    private Task<CliResult> AddUser(string name, string password = TestService.Password) =>
        Run("user", "add", name, "--role", "operator", "--password-file", _folder.Write("password", password));
}
