namespace HydroMonitor.Monitoring.Plant;

/// <summary>How much history is kept.</summary>
/// <param name="SpoolLimit">The most bytes that may wait on disk for the database.</param>
internal sealed record HistorySettings(long SpoolLimit, RetentionSettings Keep)
{
    public static HistorySettings Default { get; } = new(2_000_000_000, new());
}

/// <summary>How long each level is kept; null is for ever.</summary>
internal sealed record RetentionSettings(TimeSpan? Samples = null, TimeSpan? Minutes = null, TimeSpan? Hours = null, TimeSpan? Alarms = null);
