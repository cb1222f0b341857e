using HydroMonitor.Api.Lines;
using HydroMonitor.History;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History;
using HydroMonitor.Worker;

namespace HydroMonitor.Api.Trends;

/// <summary>Reads a trend from memory where that is enough, and otherwise from history, with memory filling in what has not been stored yet.</summary>
internal sealed class TrendReader(LiveMonitor monitor, RecentSamples recent, HistoryTrends history)
{
    /// <returns>Null where the plant has no such line.</returns>
    /// <exception cref="BadInputException">The line has no such signal.</exception>
    public async Task<Trend?> ReadAsync(
        string line, string[] signals, DateTimeOffset from, DateTimeOffset to, TimeSpan step, CancellationToken cancellation)
    {
        if (monitor.Use(engine => Recall(engine, line, signals, from, to, step)) is not { } memory)
        {
            return null;
        }

        var stored = memory is { ReachesBack: true, IsFineEnough: true }
            ? null
            : await history.ReadAsync(memory.Line, signals, from, to, step, cancellation);
        var samples = stored?.ToDictionary(pair => pair.Key, pair => Join(pair.Value, memory.Samples[pair.Key])) ?? memory.Samples;
        var (times, series) = TimeAxis.Align(samples, step);
        return new(from, to, stored is null && !memory.ReachesBack, times, series);
    }

    private static List<Sample> Join(List<SeriesPoint> stored, List<Sample> remembered) =>
    [
        .. stored.Select(point => new Sample(point.Time, point.Mean)),
        .. remembered.Where(sample => stored.Count == 0 || sample.Time > stored[^1].Time),
    ];

    private Recollection? Recall(Engine engine, string routed, string[] signals, DateTimeOffset from, DateTimeOffset to, TimeSpan step)
    {
        if (engine.FindRouted(routed) is not { } line)
        {
            return null;
        }

        var name = line.Definition.Name;
        if (signals.Except(RecentSamples.SignalsOf(line)).Except(RecentSamples.TagsOf(line)).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException($"The line '{name}' has no signal or tag '{unknown}'.");
        }

        var samples = signals.ToDictionary(signal => signal, signal => recent.Read(name, signal, from, to));
        return new(name, samples, recent.Oldest <= from, recent.Step <= step || recent.Step <= engine.Plant.Scan);
    }

    private sealed record Recollection(string Line, Dictionary<string, List<Sample>> Samples, bool ReachesBack, bool IsFineEnough);
}
