using System.Text.Json;
using System.Text.RegularExpressions;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Commands.Calc;

/// <summary>Runs <c>calc</c> as it is typed. A word that ends in .yaml is a sample plant, unless it is a full path.</summary>
internal static partial class Calculator
{
    public static Task<CliResult> RunAsync(string line) => Cli.RunAsync(["calc", .. Words().Matches(line).Select(match => match.Value.Trim('\''))
        .Select(word => word.EndsWith(".yaml", StringComparison.Ordinal) ? Path.Combine(Repository.Sample("plants"), word) : word)]);

    public static async Task<JsonElement> AskAsync(string line)
    {
        var result = await RunAsync($"{line} --json");
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Json;
    }

    /// <summary>A one-line plant, quoted for <see cref="RunAsync"/>.</summary>
    public static string Plant(this TemporaryFolder folder, string medium, string line, string more = "") =>
        $"'{folder.Write("plant.yaml", $"version: 1\nsite: Test\n{more}\nmedia:\n  m: {{ {medium} }}\nlines:\n  l: {{ medium: m, {line} }}\n")}'";

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Words();
}
