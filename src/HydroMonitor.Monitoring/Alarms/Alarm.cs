namespace HydroMonitor.Monitoring.Alarms;

/// <summary>One occurrence of an alarm, as it stands at one moment.</summary>
internal sealed record Alarm
{
    /// <summary>Counts up, and is never used twice within a data folder.</summary>
    public required long Id { get; init; }

    public required AlarmKey Key { get; init; }

    public required Priority Priority { get; init; }

    public required AlarmState State { get; init; }

    public required DateTimeOffset RaisedAt { get; init; }

    public DateTimeOffset? ClearedAt { get; init; }

    public required Evidence Evidence { get; init; }

    /// <summary>The line's tags and signals when it was raised.</summary>
    public IReadOnlyList<InputValue> Inputs { get; init; } = [];

    /// <summary>The alarm that this one is a consequence of.</summary>
    public long? CauseId { get; init; }
}

internal enum AlarmState
{
    Normal,
    Unacknowledged,
    Acknowledged,
    ReturnedUnacknowledged,
    Shelved,
    SuppressedByDesign,
    OutOfService,
}
