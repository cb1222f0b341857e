using HydroMonitor.Files.Tables;

namespace HydroMonitor.Files.Recordings;

/// <summary>What the user may settle about a recording. Null leaves it to be found from the files.</summary>
internal sealed record RecordingOptions
{
    public TableOptions Table { get; init; } = new();

    public DateOrder? DateOrder { get; init; }

    /// <summary>The zone of times that name none, in place of the plant's.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    public string? TimeColumn { get; init; }

    /// <summary>When a recording began that holds only elapsed time or the time of day.</summary>
    public DateTimeOffset? Start { get; init; }

    public Sampling? Sampling { get; init; }

    /// <summary>A tag with no column is read as a failed instrument, and not refused.</summary>
    public bool AllowsMissing { get; init; }

    /// <summary>Hears the share of the files that has been read.</summary>
    public Action<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

internal enum Sampling
{
    /// <summary>Each tag is logged at intervals, so one that falls silent is missing.</summary>
    Periodic,

    /// <summary>A tag is logged when it changes, so one that falls silent keeps its value.</summary>
    OnChange,
}
