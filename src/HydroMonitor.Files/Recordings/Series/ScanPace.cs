namespace HydroMonitor.Files.Recordings.Series;

/// <summary>
/// Slows the scan to a recording that was logged more slowly. The engine sizes its filters by the scan, so at the plant's own rate
/// it would take each noisy sample for many that agree.
/// </summary>
internal static class ScanPace
{
    private const int FewestIntervals = 10;

    /// <returns>A multiple of the plant's scan: the scan itself, unless even the busiest tag comes steadily more slowly.</returns>
    public static TimeSpan For(IEnumerable<TagSeries> tags, TimeSpan scan)
    {
        var busiest = tags.Where(tag => tag.Cadence.Intervals.Count >= FewestIntervals).MinBy(tag => tag.Cadence.Intervals.Quantile(0.1));
        return busiest?.Cadence.Intervals.Quantile(0.1) is { } shortest && shortest > 1.5 * scan.Ticks
            ? scan * Math.Max(1, Math.Floor((MeanNear(busiest, shortest) / scan.Ticks) + 0.2))
            : scan;
    }

    // The quantile is only good to 9 %, and a scan that is that far off would drift against the samples.
    private static double MeanNear(TagSeries tag, long interval)
    {
        var (samples, sum, count) = (tag.Open(), 0.0, 0L);
        for (var last = samples.Next.Ticks; samples.Next.Ticks < long.MaxValue; last = samples.Next.Ticks, samples.Advance())
        {
            if ((double)(samples.Next.Ticks - last) / interval is > 0.7 and < 1.4)
            {
                (sum, count) = (sum + (samples.Next.Ticks - last), count + 1);
            }
        }

        return count > 0 ? sum / count : interval;
    }
}
