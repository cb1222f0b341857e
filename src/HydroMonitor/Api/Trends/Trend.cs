using System.Globalization;

namespace HydroMonitor.Api.Trends;

internal enum TrendSource
{
    History,
    Memory,
}

/// <summary>Signals of one line on a common time axis.</summary>
/// <param name="Source">Memory alone reaches back only some hours, and not past the start of the service.</param>
/// <param name="Series">By signal, in SI: a mean for each time, or null where nothing is known.</param>
internal sealed record Trend(
    DateTimeOffset From, DateTimeOffset To, TrendSource Source, IReadOnlyList<DateTimeOffset> Times, IReadOnlyDictionary<string, double?[]> Series);

internal readonly record struct Sample(DateTimeOffset Time, double Value);

/// <summary>Puts samples on a common time axis.</summary>
internal static class TimeAxis
{
    /// <summary>Samples this many steps apart have an outage between them; fewer may be mere jitter.</summary>
    private const int StepsInAnOutage = 3;

    /// <param name="step">The width of a point. Points lie on its multiples, so that a moving trend does not shimmer.</param>
    /// <param name="spacing">How far apart the samples are while nothing is wrong.</param>
    public static (DateTimeOffset[] Times, Dictionary<string, double?[]> Series) Align(
        IReadOnlyDictionary<string, List<Sample>> samples, TimeSpan step, TimeSpan spacing)
    {
        var binned = samples.ToDictionary(pair => pair.Key, pair => pair.Value.ToLookup(sample => sample.Time.UtcTicks / step.Ticks));
        var taken = binned.Values.SelectMany(bins => bins).Select(bin => bin.Key).Distinct().Order().ToArray();

        // An empty point breaks the line across an outage, which would otherwise be drawn as if it had been measured.
        var longest = StepsInAnOutage * Math.Max(1, spacing / step);
        var breaks = taken.Zip(taken.Skip(1)).Where(pair => pair.Second - pair.First > longest).Select(pair => pair.First + 1);
        var points = taken.Concat(breaks).Order().ToArray();
        return (
            [.. points.Select(point => new DateTimeOffset(point * step.Ticks, TimeSpan.Zero))],
            binned.ToDictionary(pair => pair.Key, pair => points.Select(point => Mean(pair.Value[point])).ToArray()));
    }

    // Seven digits are all that the samples have, and the rest would double the answer's size.
    private static double? Mean(IEnumerable<Sample> samples) =>
        samples.Where(sample => double.IsFinite(sample.Value)).Average(sample => (double?)sample.Value) is { } mean
            ? double.Parse(mean.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : null;
}
