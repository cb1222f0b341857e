namespace HydroMonitor.Files.Recordings.Series;

/// <summary>How long a tag's last value stands for the scans that have no sample of their own, in ticks.</summary>
/// <param name="Lasts">After this the tag is missing.</param>
/// <param name="Patience">A silence longer than this is unlike the tag: its value has truly stood still, or nothing was being logged.</param>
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
        var hasOnChange = tags.Any(tag => ShowsOnChange(tag, most));

        // A noisy signal changes at every reading, so it looks periodic even where it is logged on change.
        return [.. tags.Select(tag => (given is null ? ShowsOnChange(tag, most) || (hasOnChange && tag.Repeats <= 1) : given == Sampling.OnChange) && tag.Count > 0
            ? new HoldRule(Always, tag.Count < Many ? Always : 3 * tag.Interval(0.99))
            : Periodic(tag, scan))];
    }

    private static bool ShowsOnChange(Cadence tag, long most) =>
        tag.Count < Few ? tag.Count > 0 && tag.Count * 2 < most : !tag.IsEven && tag.Repeats <= 2 + (tag.Count / 500);

    private static HoldRule Periodic(Cadence tag, TimeSpan scan)
    {
        var interval = tag.Interval(0.9);
        var lasts = interval > 1.2 * scan.Ticks ? 3 * interval : 0;
        return new(lasts, lasts);
    }
}
