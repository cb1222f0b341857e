using System.Net;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.Access;

public sealed class SessionTests : IAsyncLifetime
{
    private const string Session = "/api/v1/session";

    private readonly FakeTimeProvider _clock = new(TimeProvider.System.GetUtcNow());
    private readonly CookieContainer _cookies = new();
    private TestService _service = null!;
    private HttpClient _browser = null!;

    public async ValueTask InitializeAsync()
    {
        // These tests let weeks pass, and a background service would tick through every second of them.
        _service = await TestService.StartAsync(replace: services => services.RemoveAll<IHostedService>().AddSingleton<TimeProvider>(_clock));
        _service.AddUser("Équipe Été", Role.Operator);
        _browser = _service.Client(_cookies);
    }

    [Fact]
    public async Task A_browser_is_sent_to_sign_in_and_then_acts_under_its_users_name()
    {
        _service.Report(new("paste-1", AlarmKind.Plugging, null));
        Assert.Equal("/sign-in", (await _browser.Get("/", ("Accept", "text/html"))).Headers["Location"]);

        var cookie = (await _browser.SignIn("équipe été ")).Headers["Set-Cookie"];
        var answer = await _browser.Post("/api/v1/alarms/1/acknowledge", null, await _browser.Antiforgery());

        Assert.Contains("samesite=lax; httponly", cookie, StringComparison.Ordinal);
        Assert.Equal("Équipe Été", answer.Json.Text("acknowledged_by"));
    }

    [Fact]
    public async Task A_wrong_name_and_a_wrong_password_get_the_same_refusal()
    {
        var wrongPassword = (await _browser.SignIn("Équipe Été", "not the password")).Problem(HttpStatusCode.Unauthorized);

        Assert.Equal(wrongPassword, (await _browser.SignIn("admin")).Problem(HttpStatusCode.Unauthorized));
        Assert.Equal(HttpStatusCode.Unauthorized, (await _browser.Get(Session)).Status);
    }

    [Fact]
    public async Task A_command_or_a_sign_in_without_the_antiforgery_token_is_refused()
    {
        _service.Report(new("paste-1", AlarmKind.Plugging, null));
        (await _browser.Post("/sign-in", new { name = "Équipe Été", password = TestService.Password })).Problem(HttpStatusCode.BadRequest);
        await _browser.SignIn("Équipe Été");

        var refusal = (await _browser.Post("/api/v1/alarms/1/acknowledge")).Problem(HttpStatusCode.BadRequest);

        Assert.Contains("X-CSRF-Token", refusal, StringComparison.Ordinal);
        Assert.Equal("unacknowledged", (await _browser.Get("/api/v1/alarms")).Json.Items("alarms")[0].Text("state"));
    }

    [Fact]
    public async Task Too_many_sign_ins_from_one_address_are_refused()
    {
        // A body with no JSON costs no hashing, so the minute is unlikely to run out; if it does, the count starts again.
        var (proof, tries) = (await _browser.Antiforgery(), 0);
        Answer answer;
        do
        {
            answer = await _browser.Post("/sign-in", "not an object", proof);
        }
        while (++tries <= 20 && answer.Status == HttpStatusCode.BadRequest);

        answer.Problem(HttpStatusCode.TooManyRequests);
        Assert.InRange(tries, 11, 21);
    }

    [Fact]
    public async Task Signing_out_ends_copies_of_the_cookie_too()
    {
        await _browser.SignIn("Équipe Été");
        var copy = new CookieContainer();
        _cookies.GetAllCookies().ToList().ForEach(cookie => copy.Add(_service.Address, new Cookie(cookie.Name, cookie.Value)));
        Assert.Equal(HttpStatusCode.OK, (await _service.Client(copy).Get(Session)).Status);

        await _browser.Ask(HttpMethod.Delete, Session, null, await _browser.Antiforgery());

        Assert.Equal(HttpStatusCode.Unauthorized, (await _service.Client(copy).Get(Session)).Status);
    }

    [Fact]
    public async Task A_session_outlives_a_restart_and_lasts_while_it_is_used()
    {
        await _browser.SignIn("Équipe Été");
        await _service.RestartAsync();
        var browser = _service.Client(_cookies);

        foreach (var (days, status) in new[] { (5, HttpStatusCode.OK), (5, HttpStatusCode.OK), (8, HttpStatusCode.Unauthorized) })
        {
            _clock.Advance(TimeSpan.FromDays(days));
            Assert.Equal(status, (await browser.Get(Session)).Status);
        }
    }

    [Fact]
    public async Task A_new_role_holds_at_once_and_a_new_password_ends_the_session()
    {
        using var folder = new TemporaryFolder();
        await _browser.SignIn("Équipe Été");

        await Cli.RunAsync("user", "role", "Équipe Été", "--role", "viewer", "--data", _service.DataPath);
        Assert.Equal("viewer", (await _browser.Get(Session)).Json.Text("role"));

        await Cli.RunAsync(
            "user", "password", "Équipe Été", "--password-file", folder.Write("new", "\uFEFFanother long password\r\n"), "--data", _service.DataPath);
        Assert.Equal(HttpStatusCode.Unauthorized, (await _browser.Get(Session)).Status);
        Assert.Equal(HttpStatusCode.NoContent, (await _browser.SignIn("Équipe Été", "another long password")).Status);
    }

    [Fact]
    public async Task Removing_a_user_ends_the_live_feed_that_the_user_has_open()
    {
        await _browser.SignIn("Équipe Été");
        await using var feed = await _browser.GetStreamAsync("/api/v1/live", TestContext.Current.CancellationToken);
        var listening = feed.CopyToAsync(Stream.Null, TestContext.Current.CancellationToken);

        await Cli.RunAsync("user", "remove", "Équipe Été", "--data", _service.DataPath);

        await Eventually.True("the feed is cut", () =>
        {
            _clock.Advance(TimeSpan.FromSeconds(5));
            return listening.IsCompleted;
        });
        Assert.Equal(HttpStatusCode.Unauthorized, (await _browser.Get(Session)).Status);
    }

    [Fact]
    public async Task A_token_works_until_it_expires_or_is_removed()
    {
        var (brief, lasting) = (await NewToken("brief", "--expires", "1 d"), await NewToken("lasting"));
        Assert.Equal("token:brief", (await _browser.Get(Session, brief)).Json.Text("name"));

        _clock.Advance(TimeSpan.FromDays(2));
        Assert.Equal(HttpStatusCode.Unauthorized, (await _browser.Get(Session, brief)).Status);
        Assert.Equal(HttpStatusCode.OK, (await _browser.Get(Session, lasting)).Status);

        await Cli.RunAsync("token", "remove", "lasting", "--data", _service.DataPath);
        Assert.Equal(HttpStatusCode.Unauthorized, (await _browser.Get(Session, lasting)).Status);

        async Task<(string, string)> NewToken(params string[] args) =>
            ("Authorization", $"Bearer {(await Cli.RunAsync(["token", "add", .. args, "--role", "viewer", "--data", _service.DataPath])).Output.Trim()}");
    }

    public ValueTask DisposeAsync() => _service.DisposeAsync();
}
