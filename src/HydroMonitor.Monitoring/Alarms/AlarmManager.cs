namespace HydroMonitor.Monitoring.Alarms;

/// <summary>Turns conditions that come and go into alarms. It is not thread-safe, and knows no clock but the one it is told.</summary>
/// <remarks>This half hears the plant; the other hears operators.</remarks>
internal sealed partial class AlarmManager
{
    private readonly AlarmTable _table = new();
    private readonly ShelfClock _shelves = new();
    private readonly Queue<AlarmKey> _changed = [];
    private List<AlarmEvent> _events = [];
    private DateTimeOffset _now;
    private TimeSpan _elapsed;
    private long _lastId;

    public AlarmManager()
    {
    }

    /// <summary>Goes on from where an earlier run stopped.</summary>
    public AlarmManager(IEnumerable<Alarm> open, long lastId)
    {
        _lastId = lastId;
        foreach (var alarm in open)
        {
            // A blame that hid nothing may have been withdrawn with no event to say so. If it stands, the next report brings it back.
            _table.Put(alarm.CauseId is null ? alarm with { Cause = null } : alarm);
            if (alarm.Hold is { Until: not null } shelf)
            {
                _shelves.Resume(alarm.Key, shelf);
            }
        }
    }

    /// <summary>Every alarm that is not normal.</summary>
    public IReadOnlyCollection<Alarm> Open => _table.All;

    /// <summary>The alarms whose condition is present, whatever operators have done with them. A copy, so they may be cleared in a loop.</summary>
    public IEnumerable<Alarm> Present => [.. _table.All.Where(alarm => alarm.IsPresent)];

    public IReadOnlyList<Alarm> OpenOn(string line) => _table.On(line);

    /// <summary>This occurrence, unless it has come back to normal.</summary>
    public Alarm? Find(long id) => _table.Find(id);

    /// <summary>The alarm of this key whose condition is present, whatever operators have done with it.</summary>
    public Alarm? FindPresent(AlarmKey key) => _table.Find(key) is { IsPresent: true } alarm ? alarm : null;

    /// <summary>Sets the time of the changes that follow, and ends the shelves that have run out.</summary>
    /// <param name="elapsed">Monotonic time.</param>
    public void Advance(DateTimeOffset time, TimeSpan elapsed)
    {
        RefileConsequences();
        (_now, _elapsed) = (time, elapsed);
        if (elapsed >= _shelves.NextDue)
        {
            // Causes first, so that a consequence goes from its shelf straight back under its cause, and does not call on the way.
            foreach (var key in _shelves.TakeExpired(time, elapsed).OrderBy(key => _table.Find(key)!.Cause is not null))
            {
                Release(_table.Find(key)!, null, "The shelf expired.");
                RefileConsequences();
            }
        }
    }

    /// <summary>Raises the alarm or, where it is already present, brings its priority, evidence and cause up to date.</summary>
    public void Report(AlarmReport report)
    {
        var alarm = FindPresent(report.Key) is { } known ? Update(known, report) : Raise(report);
        if (alarm.State == AlarmState.Shelved && alarm.Priority > alarm.Hold!.Priority)
        {
            Release(alarm, null, $"It was shelved as {alarm.Hold.Priority.Name()}, and is now {alarm.Priority.Name()}.");
        }
    }

    /// <summary>The condition is known to be gone.</summary>
    /// <param name="reason">Given where something other than the plant ended it.</param>
    public void Clear(AlarmKey key, string? reason = null)
    {
        if (FindPresent(key) is { } alarm)
        {
            Record(AlarmChange.Cleared, alarm.Cleared(_now), reason: reason);
        }
    }

    /// <summary>The changes since the last call, in order.</summary>
    public IReadOnlyList<AlarmEvent> TakeEvents()
    {
        RefileConsequences();
        if (_events.Count == 0)
        {
            return [];
        }

        (var taken, _events) = (_events, []);
        return taken;
    }

    private Alarm Raise(AlarmReport report)
    {
        var earlier = _table.Find(report.Key);
        if (earlier is not null)
        {
            Record(AlarmChange.Superseded, earlier with { State = AlarmState.Normal, Hold = null });
        }

        var alarm = new Alarm
        {
            Id = ++_lastId,
            Key = report.Key,
            Priority = report.Priority,
            PeakPriority = report.Priority,
            State = AlarmState.Normal,
            RaisedAt = _now,
            Evidence = report.Evidence,
            Inputs = report.Inputs,
            Cause = report.Cause,
            Hold = earlier?.Hold,
        };
        return Record(AlarmChange.Raised, (alarm with { CauseId = FindCause(alarm)?.Id }).Placed(_now));
    }

    private Alarm Update(Alarm known, AlarmReport report)
    {
        var alarm = known with { Evidence = report.Evidence, Cause = report.Cause };
        _table.Put(alarm);
        if (known.Cause != report.Cause)
        {
            _changed.Enqueue(alarm.Key);
        }

        // An alarm that worsens and finds its cause at once is suppressed first, and one that loses it escalates first: so it calls once at most.
        if (FindCause(alarm with { Priority = report.Priority }) is { } cause)
        {
            alarm = Refile(alarm, cause);
        }

        if (report.Priority != alarm.Priority)
        {
            alarm = report.Priority > alarm.Priority
                ? Record(AlarmChange.Escalated, alarm.Escalated(report.Priority, _now))
                : Record(AlarmChange.Deescalated, alarm with { Priority = report.Priority });
        }

        return Refile(alarm, FindCause(alarm));
    }

    // This waits for the end of the scan, so that a consequence which clears along with its cause is never annunciated.
    private void RefileConsequences()
    {
        if (_changed.Count == 0)
        {
            return;
        }

        HashSet<AlarmKey> visited = [];
        while (_changed.TryDequeue(out var key))
        {
            foreach (var alarm in visited.Add(key) ? _table.Blaming(key).Where(alarm => alarm.IsPresent) : [])
            {
                Refile(alarm, FindCause(alarm));
                _changed.Enqueue(alarm.Key);
            }
        }
    }

    private Alarm Refile(Alarm alarm, Alarm? cause) =>
        cause?.Id == alarm.CauseId ? alarm
        : cause is null ? Record(AlarmChange.Unsuppressed, (alarm with { CauseId = null }).Placed(_now))
        : Record(AlarmChange.Suppressed, (alarm with { CauseId = cause.Id }).Placed(_now), reason: $"A consequence of alarm {cause.Id}.");

    /// <summary>The alarm to suppress this one under, if any.</summary>
    private Alarm? FindCause(Alarm alarm)
    {
        var cause = alarm.Cause is { } key ? FindPresent(key) : null;
        var link = cause;
        for (var steps = 0; link is not null; steps++)
        {
            // Alarms that blame each other must not all vanish, and hiding a cause must not hide something urgent with it.
            if (link.Key == alarm.Key || steps > _table.All.Count || (link.Hold is not null && alarm.Priority >= Priority.High))
            {
                return null;
            }

            link = link.Cause is { } next ? FindPresent(next) : null;
        }

        return cause;
    }

    private Alarm Record(AlarmChange change, Alarm alarm, string? user = null, string? reason = null)
    {
        _table.Put(alarm);
        _changed.Enqueue(alarm.Key);
        _events.Add(new(_now, change, alarm, user, reason));
        return alarm;
    }
}
