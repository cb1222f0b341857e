using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Storage.Local.Alarms;

/// <param name="Sequence">Rises with each event, and is never used twice.</param>
internal sealed record JournalEntry(long Sequence, AlarmEvent Event);

/// <summary>Which events to find. What is null does not narrow the search.</summary>
internal sealed record JournalQuery
{
    public string? Line { get; init; }

    public AlarmKind? Kind { get; init; }

    public DateTimeOffset? From { get; init; }

    /// <summary>Not itself included.</summary>
    public DateTimeOffset? To { get; init; }

    /// <summary>Only sequence numbers below this, for the next page.</summary>
    public long? Before { get; init; }

    public int Limit { get; init; } = 100;
}
