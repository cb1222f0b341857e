using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Simulator;

/// <summary>The plant file that an engineer would write for the simulated plant, from its drawings.</summary>
internal static class DemoPlant
{
    public const string FileName = "demo-plant.yaml";

    public static string Text { get; } = Read();

    private static PlantDefinition Whole { get; } = PlantReader.Parse(Text, FileName);

    public static PlantDefinition Of(IEnumerable<string> lines) => Whole with { Lines = [.. Whole.Lines.IntersectBy(lines, line => line.Name)] };

    /// <summary>The file for a plant that is served at this endpoint.</summary>
    public static string TextFor(string endpoint, bool isArmed) => Text
        .Replace("opc.tcp://127.0.0.1:4840", endpoint, StringComparison.Ordinal)
        .Replace("mode: advisory", isArmed ? "mode: armed" : "mode: advisory", StringComparison.Ordinal);

    private static string Read()
    {
        using var reader = new StreamReader(typeof(DemoPlant).Assembly.GetManifestResourceStream(FileName)!);
        return reader.ReadToEnd();
    }
}
