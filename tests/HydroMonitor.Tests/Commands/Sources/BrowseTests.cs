using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;

namespace HydroMonitor.Tests.Commands.Sources;

public sealed class BrowseTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Nodes_are_listed_with_type_and_value_and_the_printed_lines_work_as_they_are()
    {
        const string Awkward = "a \"b\": {c} #[red]\u001b[2J";
        await using var plc = await TestPlc.StartAsync(
            null,
            new("PT101", 28.5, "Float") { Unit = "bar" },
            new("taps", new[] { 7, 8 }, "Int16") { Parent = "PT101", Id = "i=17" },
            new("recipe", "paste", "String"),
            new("flush", 1, "Boolean", IsWritable: true),
            new(Awkward, 3.0));

        var browsed = await BrowseAsync(plc);
        var pasted = SourcePlant.Heading + browsed.Output[browsed.Output.IndexOf("sources:", StringComparison.Ordinal)..] + SourcePlant.Lines;
        var check = await Cli.RunAsync("check", _folder.Write("plant.yaml", pasted), "--connect", "--json");

        Assert.Matches(@"PT101 +Float +28.5 bar +read +nsu=urn:plant;s=PT101", browsed.Output);
        Assert.Matches(@"\. taps +Int16\[\] +7, \.\.\. +read +nsu=urn:plant;i=17", browsed.Output);
        Assert.Matches("recipe +String +paste", browsed.Output);
        Assert.Matches("flush +Boolean +True +write", browsed.Output);
        Assert.DoesNotContain('\u001b', browsed.Output);
        Assert.Equal(
            ["PT101 28.5 bar", "taps 7", "flush 1", "a \"b\": {c} #[red][2J 3"],
            check.Json.GetProperty("tags").EnumerateArray()
                .Select(tag => $"{tag.GetProperty("name")} {tag.GetProperty("value")} {tag.GetProperty("unit")}".Trim()));
    }

    [Fact]
    public async Task It_starts_at_a_node_stops_at_its_limit_and_says_so()
    {
        await using var plc = await TestPlc.StartAsync(
            null, new("other", 0), new("pump", 0), new("speed", 1) { Parent = "pump" }, new("current", 2) { Parent = "pump" });

        var result = await BrowseAsync(plc, "--node", "nsu=urn:plant;s=pump", "--limit", "2", "--json");
        var missing = await BrowseAsync(plc, "--node", "nsu=urn:plant;s=nothing");

        Assert.Equal(
            ["nsu=urn:plant;s=pump", "nsu=urn:plant;s=speed"],
            result.Json.GetProperty("nodes").EnumerateArray().Select(node => node.GetProperty("node").GetString()));
        Assert.StartsWith("Stopped after 2 nodes.", result.Error);
        Assert.Equal(1, missing.ExitCode);
        Assert.Contains("the server has no such node", missing.Error);
    }

    [Theory]
    [InlineData("127.0.0.1:4840", "an endpoint is opc.tcp://HOST:PORT")]
    [InlineData("opc.tcp://127.0.0.1 --depth 0", "--depth: 0 must be from 1 to 100.")]
    [InlineData("opc.tcp://127.0.0.1 --node PT101", "--node: 'PT101' is not a node id")]
    [InlineData("opc.tcp://127.0.0.1 --user monitor", "A login needs --user, and one of")]
    public async Task Bad_arguments_are_refused_before_anything_is_dialled(string arguments, string rule)
    {
        var result = await Cli.RunAsync(["browse", .. arguments.Split(' '), "--data", _folder.Path]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(rule, result.Error);
    }

    private Task<CliResult> BrowseAsync(TestPlc plc, params string[] options) =>
        Cli.RunAsync(["browse", plc.Endpoint, "--security", "none", "--timeout", "120 s", "--data", _folder.Path, .. options]);
}
