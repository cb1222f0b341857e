namespace HydroMonitor.Monitoring.Alarms;

/// <remarks>Each command names one occurrence, and throws <see cref="AlarmConflictException"/> where that has moved on.</remarks>
internal sealed partial class AlarmManager
{
    /// <param name="annunciation">The <see cref="Alarm.Annunciation"/> that the user saw.</param>
    public Alarm Acknowledge(long id, int annunciation, string user, string? comment = null)
    {
        var alarm = Require(id, "acknowledged", alarm => alarm.NeedsAcknowledgement);
        return alarm.Annunciation == annunciation
            ? Record(AlarmChange.Acknowledged, alarm.Acknowledged(user, _now), user, comment)
            : throw new AlarmConflictException(
                $"Alarm {id} has changed: it is {alarm.Priority.Name()}, at annunciation {alarm.Annunciation}. Look at it again, and acknowledge that.");
    }

    /// <summary>Hides the alarm and its recurrences for a while. Shelving it again sets a new end.</summary>
    public Alarm Shelve(long id, TimeSpan duration, string user, string reason)
    {
        var alarm = Require(id, "shelved", alarm => alarm.State != AlarmState.OutOfService);
        _shelves.Start(alarm.Key, _elapsed + duration);
        return Record(AlarmChange.Shelved, Held(alarm, user, reason, _now + duration), user, reason);
    }

    public Alarm Unshelve(long id, string user, string? reason = null) =>
        Release(Require(id, "unshelved", alarm => alarm.State == AlarmState.Shelved), user, reason);

    /// <summary>Hides the alarm and its recurrences until someone returns it to service.</summary>
    public Alarm RemoveFromService(long id, string user, string reason)
    {
        var alarm = Require(id, "removed from service", alarm => alarm.State != AlarmState.OutOfService);
        _shelves.Stop(alarm.Key);
        return Record(AlarmChange.RemovedFromService, Held(alarm, user, reason, until: null), user, reason);
    }

    public Alarm ReturnToService(long id, string user, string? reason = null) =>
        Release(Require(id, "returned to service", alarm => alarm.State == AlarmState.OutOfService), user, reason);

    /// <summary>Adds to the record of any occurrence, past ones too, and changes nothing.</summary>
    public Alarm Comment(Alarm alarm, string user, string text)
    {
        var latest = Find(alarm.Id) ?? alarm with { State = AlarmState.Normal };
        _events.Add(new(_now, AlarmChange.Commented, latest, user, text));
        return latest;
    }

    private Alarm Held(Alarm alarm, string user, string reason, DateTimeOffset? until) =>
        (alarm with { Hold = new(user, reason, _now, until, alarm.Priority) }).Placed(_now);

    private Alarm Release(Alarm alarm, string? user, string? reason)
    {
        _shelves.Stop(alarm.Key);
        var change = alarm.State == AlarmState.Shelved ? AlarmChange.Unshelved : AlarmChange.ReturnedToService;
        return Record(change, (alarm with { Hold = null }).Placed(_now), user, reason);
    }

    private Alarm Require(long id, string verb, Func<Alarm, bool> isAllowed) => Find(id) switch
    {
        null => throw new AlarmConflictException($"Alarm {id} is over. If its condition has come back, that is a new alarm."),
        var alarm when !isAllowed(alarm) => throw new AlarmConflictException(
            alarm.State.Name() == verb
                ? $"Alarm {id} is already {verb}."
                : $"Alarm {id} is {alarm.State.Name().Replace('-', ' ')}, so it cannot be {verb}."),
        var alarm => alarm,
    };
}
