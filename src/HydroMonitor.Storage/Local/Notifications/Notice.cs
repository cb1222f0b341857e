using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Storage.Local.Notifications;

/// <summary>One thing to tell one destination.</summary>
/// <param name="Alarm">As it stood at <paramref name="Time"/>.</param>
internal sealed record Notice(string Destination, NoticeEvent Event, DateTimeOffset Time, Alarm Alarm)
{
    /// <summary>Given by the outbox. It stays the same when a delivery is repeated.</summary>
    public long Id { get; init; }
}

internal enum NoticeEvent
{
    Raised,

    /// <summary>Its priority rose.</summary>
    Escalated,

    /// <summary>It came into view: its shelf ended, its cause cleared, or it was returned to service.</summary>
    Resumed,

    /// <summary>Nobody has answered it in the time that a route allows.</summary>
    Unacknowledged,
    Cleared,
}

/// <summary>A promise to tell a destination of an alarm, should it still be unacknowledged when this is due.</summary>
internal sealed record Escalation(long AlarmId, string Destination, TimeSpan Delay, DateTimeOffset Due);

/// <summary>A destination's waiting notices, in brief.</summary>
internal sealed record Backlog(string Destination, int Count, Priority Worst);
