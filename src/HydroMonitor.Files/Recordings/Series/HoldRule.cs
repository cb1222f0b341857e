namespace HydroMonitor.Files.Recordings.Series;

/// <summary>How long a tag's last value stands for the scans that have no sample of their own, in ticks.</summary>
/// <param name="Lasts">After this the tag is missing.</param>
/// <param name="Patience">A silence longer than this is unlike the tag: its value has truly stood still, or nothing was being
/// logged.</param>
internal readonly record struct HoldRule(long Lasts, long Patience)
{
    private const long Always = long.MaxValue;

    // Fewer samples than these show no rhythm, and no longest usual silence.
    private const int Few = 10, Many = 100;

    public bool IsOnChange => Lasts == Always;

    /// <summary>A rule for each of a recording's tags.</summary>
    public static HoldRule[] For(IReadOnlyList<Cadence> tags, TimeSpan scan, Sampling? given)
    {
        var most = tags.Select(tag => tag.Count).DefaultIfEmpty().Max();

        // A busy tag that is written again unchanged shows a periodic logger, and its pace.
        var pace = tags.Where(tag => tag.Count * 2 >= most && RepeatsItself(tag)).Select(UsualInterval).DefaultIfEmpty().Min();
        bool ShowsOnChange(Cadence tag) => tag.Count < Few
            ? tag.Count > 0 && tag.Count * 2 < most
            : !RepeatsItself(tag) && UsualInterval(tag) > 1.5 * Math.Max(pace, tag.Intervals.Quantile(0.1));

        // A noisy signal changes at every reading, so it looks periodic even where it is logged on change.
        var isAllOnChange = given == Sampling.OnChange || (given is null && pace == 0 && tags.Any(ShowsOnChange));
        bool IsOnChange(Cadence tag) => given is null ? ShowsOnChange(tag) || (isAllOnChange && !RepeatsItself(tag)) : isAllOnChange;
        return [.. tags.Select(tag => tag.Count > 0 && IsOnChange(tag) ? OnChange(tag) : Periodic(tag, scan))];
    }

    private static long UsualInterval(Cadence tag) => tag.Intervals.Quantile(0.9);

    // A log of changes may still write every value at its start and at its end.
    private static bool RepeatsItself(Cadence tag) => tag.Repeats.Count > 2 + (tag.Count / 1000);

    private static HoldRule OnChange(Cadence tag) => new(Always, tag.Count < Many ? Always : 3 * tag.Intervals.Quantile(0.99));

    // A historian that logs changes often writes an unchanged value every few minutes as well.
    private static HoldRule Periodic(Cadence tag, TimeSpan scan)
    {
        var interval = Math.Max(UsualInterval(tag), tag.Repeats.Count > 2 ? tag.Repeats.Quantile(0.5) : 0);
        var lasts = interval > 1.2 * scan.Ticks ? 3 * interval : 0;
        return new(lasts, lasts);
    }
}
