using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Commands.Recordings;

/// <summary>A simulated export of 1,800 scans from 06:00, in which PT102..PT103 begins to plug at about 07:12.</summary>
internal static class Blockage
{
    public static string Plant { get; } = Repository.Sample("plants/paste.yaml");

    public static string Export { get; } = Repository.Sample("exports/blockage.csv");

    public static string PlantText => File.ReadAllText(Plant);

    public static DateTimeOffset At(int hour, int minute) => new(2026, 3, 2, hour, minute, 0, TimeSpan.Zero);
}
