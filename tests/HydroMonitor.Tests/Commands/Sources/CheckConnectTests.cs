using System.Text.Json;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using static HydroMonitor.Tests.Support.SourcePlant;

namespace HydroMonitor.Tests.Commands.Sources;

public sealed class CheckConnectTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Each_tag_is_read_in_its_own_unit_and_each_failure_is_explained()
    {
        await using var plc = await TestPlc.StartAsync(
            null, new("PT101", 114, "Int16"), new("doubtful", 4.0) { Status = "UncertainLastUsableValue" }, new("taps", new[] { 1, 2 }));
        const string Elsewhere = "elsewhere: { source: plc, node: \"nsu=urn:plnat;s=PT101\" }";

        var result = await CheckAsync(
            With(Open(plc.Endpoint), Tag("PT101", "unit: bar, scale: 0.25"), Tag("doubtful"), Tag("absent"), Tag("taps"), Elsewhere), "--json");

        var tags = result.Json.GetProperty("tags").EnumerateArray().ToList();
        Assert.Equal(
            ["PT101 28.5 good", "doubtful 4 uncertain", "absent null bad", "taps null bad", "elsewhere null bad"],
            tags.Select(tag => $"{tag.GetProperty("name")} {tag.GetProperty("value").GetRawText()} {tag.GetProperty("quality")}"));
        Assert.Contains("the server has no such node", Problem(tags[2]));
        Assert.Contains("give the tag an 'element'", Problem(tags[3]));
        Assert.Matches("^The server has no namespace urn:plnat. It has: .*urn:plant", Problem(tags[4]));
        Assert.Equal(1, result.ExitCode);
    }

    [Fact]
    public async Task A_source_that_cannot_be_reached_fails_only_its_own_tags()
    {
        await using var plc = await TestPlc.StartAsync(null, new PlcVariable("PT101", 28.5));
        await using var dead = new LoopbackProxy(server: null);

        var result =
            await CheckAsync(WithSources($"plc: {{ {Open(plc.Endpoint)} }}, far: {{ {Open(dead.Endpoint)} }}", Tag("PT101"), Tag("PT201", source: "far")));

        Assert.Matches(@"PT101 +28.5 +good\s+PT201 +bad +The source far could not be read.\s+1 good, 0 uncertain, 1 bad.", result.Output);
        Assert.StartsWith("Source far: ", result.Error);
        Assert.Equal(1, result.ExitCode);
    }

    [Fact]
    public async Task A_source_is_secure_by_default_and_the_command_in_the_refusal_mends_it()
    {
        await using var plc = await TestPlc.StartAsync(new PlcOptions { User = "monitor", Password = "s3cret" }, new PlcVariable("PT101", 28.5));
        _folder.Write("password.txt", "s3cret\r\n");
        var plant = With($"endpoint: \"{plc.Endpoint}\", timeout: 120 s, user: monitor, password: {{ file: password.txt }}", Tag("PT101"));

        var refused = await CheckAsync(plant);
        var trusted = await Cli.RunAsync(refused.Error.Split("run: hydromonitor ")[1].Trim().Split(' '));
        var passed = await CheckAsync(plant);

        Assert.Equal((1, 0, 0), (refused.ExitCode, trusted.ExitCode, passed.ExitCode));
        Assert.Equal("SignAndEncrypt Aes256_Sha256_RsaPss", (await plc.SeenAsync()).Security);
    }

    [Theory]
    [InlineData("endpoint: \"http://127.0.0.1\"", "s=A", "an endpoint is opc.tcp://HOST:PORT")]
    [InlineData("endpoint: \"opc.tcp://user:s3cret@127.0.0.1\"", "s=A", "an endpoint holds no user name or password")]
    [InlineData("endpoint: \"opc.tcp://127.0.0.1\", user: a, password: s3cret", "s=A", "A secret is never written in the plant file")]
    [InlineData("endpoint: \"opc.tcp://127.0.0.1\", security: none, policy: Basic256Sha256", "s=A", "has no effect with 'security: none'")]
    [InlineData("endpoint: \"opc.tcp://127.0.0.1\"", "ns=urn:plant;s=A", "a namespace URI goes after nsu=")]
    [InlineData("endpoint: \"opc.tcp://127.0.0.1\"", "PT101", "a node id is a namespace and then s=, i=, g= or b=")]
    public async Task A_mistake_in_an_address_gives_its_rule_and_repeats_no_password(string source, string node, string rule)
    {
        var result = await Cli.RunAsync("check", _folder.Write("plant.yaml", With(source, $"A: {{ source: plc, node: \"{node}\" }}")));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(rule, result.Error);
        Assert.DoesNotContain("s3cret", result.Error);
    }

    [Fact]
    public async Task A_namespace_index_is_accepted_with_a_warning()
    {
        await using var plc = await TestPlc.StartAsync(null, new PlcVariable("PT101", 28.5));

        var result = await CheckAsync(With(Open(plc.Endpoint), "PT101: { source: plc, node: \"ns=2;s=PT101\" }"));

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("uses a namespace index, which can change when the server restarts", result.Error);
    }

    private static string? Problem(JsonElement tag) => tag.GetProperty("problem").GetString();

    private Task<CliResult> CheckAsync(string plant, params string[] options) =>
        Cli.RunAsync(["check", _folder.Write("plant.yaml", plant), "--connect", "--data", _folder.PathOf("data"), .. options]);
}
