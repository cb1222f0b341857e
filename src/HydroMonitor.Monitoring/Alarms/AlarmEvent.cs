namespace HydroMonitor.Monitoring.Alarms;

/// <summary>A change to an alarm, with who made it and why.</summary>
/// <param name="Alarm">As the change left it.</param>
/// <param name="User">Null where the plant or the clock made the change.</param>
internal sealed record AlarmEvent(DateTimeOffset Time, AlarmChange Change, Alarm Alarm, string? User = null, string? Reason = null)
{
    /// <summary>Whether this change calls for an operator.</summary>
    public bool Annunciates => Alarm.State == AlarmState.Unacknowledged
        && Change is AlarmChange.Raised or AlarmChange.Escalated or AlarmChange.Unshelved or AlarmChange.Unsuppressed or AlarmChange.ReturnedToService;
}

internal enum AlarmChange
{
    Raised,
    Escalated,
    Deescalated,
    Cleared,

    /// <summary>A cleared occurrence gave way to a new one of the same key.</summary>
    Superseded,
    Acknowledged,
    Shelved,
    Unshelved,
    Suppressed,
    Unsuppressed,
    RemovedFromService,
    ReturnedToService,
    Commented,
}
