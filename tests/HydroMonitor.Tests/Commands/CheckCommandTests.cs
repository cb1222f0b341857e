using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Commands;

public sealed class CheckCommandTests
{
    [Fact]
    public async Task A_good_file_is_summed_up()
    {
        var result = await Cli.RunAsync("check", Repository.Sample("plants/paste.yaml"));

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("is valid. Paste backfill: 1 line, 8 tags.", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Mistakes_end_with_code_2_and_no_stack_trace_and_come_as_JSON_too()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("plant.yaml");
        File.WriteAllText(path, "scan: 5\nmedia: { water: { model: learned } }\nlines: { a: { medium: watr } }");

        var result = await Cli.RunAsync("check", path, "--json");

        Assert.Equal(2, result.ExitCode);
        Assert.Equal([1, 3], result.Json.GetProperty("errors").EnumerateArray().Select(error => error.GetProperty("line").GetInt32()));
        Assert.Collection(
            result.Error.Trim().Split('\n'),
            first => Assert.Contains($"{path}:1:", first, StringComparison.Ordinal),
            second => Assert.Contains("Did you mean 'water'?", second, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_missing_file_is_named()
    {
        var result = await Cli.RunAsync("check", "no-such-plant.yaml");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("no-such-plant.yaml", result.Error, StringComparison.Ordinal);
    }
}
