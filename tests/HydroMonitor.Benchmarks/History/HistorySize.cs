using HydroMonitor.Storage.History.Upkeep;
using HydroMonitor.Storage.History.Writing;

namespace HydroMonitor.Benchmarks.History;

/// <summary>What a day of the demo's lines takes on disk.</summary>
internal static class HistorySize
{
    public static async Task<int> RunAsync(string[] args)
    {
        await using var history = await ScratchHistory.StartAsync();
        var (encoder, data) = ScratchHistory.Simulate(TimeSpan.FromDays(1), args);
        var writer = new ScanWriter(history.Connection, Guid.NewGuid());

        // A scan at a time, as live data comes: a backlog fills the index's pages better.
        for (var i = 0; i < data.Length; i++)
        {
            await writer.WriteAsync(
                [new(encoder.Feed, DateTimeOffset.UnixEpoch + (i * encoder.Engine.Plant.Scan), data[i], i + 1)], default);
        }

        await history.RollUpAsync();
        var values = ScratchHistory.CountValues(encoder.Feed) * data.Length;
        Console.WriteLine(
            $"{data.Length:N0} scans of {encoder.Engine.Lines.Count} lines: {values:N0} values, "
            + $"of which {encoder.Engine.Plant.Tags.Count * data.Length:N0} are inputs");
        foreach (var level in new[] { Level.Scans, Level.Minutes, Level.Hours })
        {
            var bytes = await history.BytesAsync(level);
            Console.WriteLine($"{level.Table,-8} {bytes / 1e6,7:0.00} MB {(double)bytes / values,6:0.00} bytes for each value");
        }

        return 0;
    }
}
