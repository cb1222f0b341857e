namespace HydroMonitor.Monitoring.Alarms;

/// <summary>A change to an alarm, with who made it and why.</summary>
/// <param name="Alarm">As the change left it.</param>
/// <param name="User">Null where the plant or the clock made the change.</param>
internal sealed record AlarmEvent(DateTimeOffset Time, AlarmChange Change, Alarm Alarm, string? User = null, string? Reason = null);

internal enum AlarmChange
{
    Raised,
    Escalated,
    Cleared,
    Acknowledged,
    Shelved,
    Unshelved,
    Suppressed,
    Unsuppressed,
    RemovedFromService,
    ReturnedToService,
    Commented,
}
