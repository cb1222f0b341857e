namespace HydroMonitor.Monitoring.Alarms;

/// <summary>One occurrence of an alarm, as it stands at one moment.</summary>
internal sealed record Alarm
{
    /// <summary>Counts up, and is never used twice within a data folder.</summary>
    public required long Id { get; init; }

    public required AlarmKey Key { get; init; }

    /// <summary>As it is now; once cleared, the highest that it reached.</summary>
    public required Priority Priority { get; init; }

    public Priority PeakPriority { get; init; }

    public required AlarmState State { get; init; }

    public required DateTimeOffset RaisedAt { get; init; }

    public DateTimeOffset? ClearedAt { get; init; }

    public required Evidence Evidence { get; init; }

    /// <summary>The line's tags and signals when it was raised.</summary>
    public IReadOnlyList<InputValue> Inputs { get; init; } = [];

    /// <summary>What its detector last named as its cause, present or not.</summary>
    public AlarmKey? Cause { get; init; }

    /// <summary>The alarm that this one is suppressed under.</summary>
    public long? CauseId { get; init; }

    /// <summary>How often it has called for an operator. An acknowledgement answers one call, never a later one.</summary>
    public int Annunciation { get; init; }

    /// <summary>The time of its latest call.</summary>
    public DateTimeOffset? AnnunciatedAt { get; init; }

    /// <summary>The answer to its latest call.</summary>
    public Acknowledgement? Acknowledgement { get; init; }

    public Hold? Hold { get; init; }

    public bool IsPresent => ClearedAt is null;

    public bool NeedsAcknowledgement => State is AlarmState.Unacknowledged or AlarmState.ReturnedUnacknowledged;

    /// <summary>Whether it stands in the operator's own list.</summary>
    public bool IsShown => NeedsAcknowledgement || State == AlarmState.Acknowledged;
}

internal sealed record Acknowledgement(string User, DateTimeOffset Time);

/// <summary>A shelf or a removal from service. It belongs to the key, so a new occurrence takes it over.</summary>
/// <param name="Until">Null for a removal from service, which does not expire.</param>
/// <param name="Priority">The priority that the user saw; a shelf hides nothing worse.</param>
internal sealed record Hold(string User, string Reason, DateTimeOffset Since, DateTimeOffset? Until, Priority Priority);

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
