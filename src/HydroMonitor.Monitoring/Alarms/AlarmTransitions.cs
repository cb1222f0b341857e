namespace HydroMonitor.Monitoring.Alarms;

/// <summary>The state diagram of ISA-18.2, as functions from one <see cref="Alarm"/> to the next.</summary>
internal static class AlarmTransitions
{
    /// <summary>Gives a present alarm the state that its hold and its cause dictate. One that comes into view is annunciated.</summary>
    public static Alarm Placed(this Alarm alarm, DateTimeOffset now) => alarm switch
    {
        { Hold.Until: null } => alarm with { State = AlarmState.OutOfService },
        { Hold: not null } => alarm with { State = AlarmState.Shelved },
        { IsPresent: false } => alarm with { State = AlarmState.Normal },
        { CauseId: not null } => alarm with { State = AlarmState.SuppressedByDesign },
        { IsShown: true } => alarm,
        _ => alarm.Annunciated(now),
    };

    public static Alarm Escalated(this Alarm alarm, Priority priority, DateTimeOffset now) =>
        (alarm.IsShown ? alarm.Annunciated(now) : alarm) with
        {
            Priority = priority,
            PeakPriority = priority > alarm.PeakPriority ? priority : alarm.PeakPriority,
        };

    public static Alarm Cleared(this Alarm alarm, DateTimeOffset now) => alarm with
    {
        ClearedAt = now,
        Priority = alarm.PeakPriority,
        State = alarm.State switch
        {
            AlarmState.Unacknowledged => AlarmState.ReturnedUnacknowledged,
            AlarmState.Shelved or AlarmState.OutOfService => alarm.State,
            _ => AlarmState.Normal,
        },
    };

    public static Alarm Acknowledged(this Alarm alarm, string user, DateTimeOffset now) =>
        alarm with { Acknowledgement = new(user, now), State = alarm.IsPresent ? AlarmState.Acknowledged : AlarmState.Normal };

    private static Alarm Annunciated(this Alarm alarm, DateTimeOffset now) =>
        alarm with { State = AlarmState.Unacknowledged, Annunciation = alarm.Annunciation + 1, AnnunciatedAt = now, Acknowledgement = null };
}
