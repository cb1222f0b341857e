using System.Globalization;

namespace HydroMonitor.Api.Trends;

/// <summary>Signals of one line on a common time axis.</summary>
/// <param name="Partial">The range starts before what is held in memory, and history is off or does not answer.</param>
/// <param name="Series">By signal, in SI: a mean for each time, or null where nothing is known.</param>
internal sealed record Trend(
    DateTimeOffset From, DateTimeOffset To, bool Partial, IReadOnlyList<DateTimeOffset> Times, IReadOnlyDictionary<string, double?[]> Series);

internal readonly record struct Sample(DateTimeOffset Time, double Value);

/// <summary>Puts samples on a common time axis.</summary>
internal static class TimeAxis
{
    /// <summary>A gap this many times as long as the one beside it is an outage; a shorter one may be mere jitter.</summary>
    private const int GapsInAnOutage = 3;

    /// <param name="step">The width of a point. Points lie on its multiples, so that a moving trend does not shimmer.</param>
    public static (DateTimeOffset[] Times, Dictionary<string, double?[]> Series) Align(IReadOnlyDictionary<string, List<Sample>> samples, TimeSpan step)
    {
        var binned = samples.ToDictionary(pair => pair.Key, pair => pair.Value.ToLookup(sample => sample.Time.UtcTicks / step.Ticks));
        var taken = binned.Values.SelectMany(bins => bins).Select(bin => bin.Key).Distinct().Order().ToArray();
        var points = taken.Concat(Breaks(taken)).Order().ToArray();
        return (
            [.. points.Select(point => new DateTimeOffset(point * step.Ticks, TimeSpan.Zero))],
            binned.ToDictionary(pair => pair.Key, pair => points.Select(point => Mean(pair.Value[point])).ToArray()));
    }

    // An empty point breaks the line across an outage, which would otherwise be drawn as if it had been measured.
    // No one spacing is normal: history keeps scans, then minutes, then hours.
    private static IEnumerable<long> Breaks(long[] points)
    {
        double GapAfter(int index) => index >= 0 && index + 1 < points.Length ? points[index + 1] - points[index] : double.PositiveInfinity;
        return points.SkipLast(1)
            .Where((_, index) => GapAfter(index) > GapsInAnOutage * Math.Min(GapAfter(index - 1), GapAfter(index + 1)))
            .Select(point => point + 1);
    }

    // Seven digits are all that the samples have, and the rest would double the answer's size.
    private static double? Mean(IEnumerable<Sample> samples) =>
        samples.Where(sample => double.IsFinite(sample.Value)).Average(sample => (double?)sample.Value) is { } mean
            ? double.Parse(mean.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : null;
}
