namespace HydroMonitor.Monitoring.Alarms;

/// <summary>Turns conditions that come and go into alarms. It is not thread-safe, and knows no clock but the one it is told.</summary>
internal sealed class AlarmManager
{
    private readonly Dictionary<AlarmKey, Alarm> _present = [];
    private List<AlarmEvent> _events = [];
    private DateTimeOffset _now;
    private long _lastId;

    /// <summary>The alarms whose condition is present, whatever operators have done with them.</summary>
    public IEnumerable<Alarm> Present => _present.Values;

    /// <summary>The alarm of this key whose condition is present, whatever operators have done with it.</summary>
    public Alarm? FindPresent(AlarmKey key) => _present.GetValueOrDefault(key);

    /// <summary>Sets the time of the changes that follow.</summary>
    public void Advance(DateTimeOffset time, TimeSpan elapsed) => _now = elapsed >= TimeSpan.Zero ? time : _now;

    /// <summary>Raises the alarm or, where it is already present, brings its priority, evidence and cause up to date.</summary>
    public void Report(AlarmReport report)
    {
        if (_present.TryGetValue(report.Key, out var known))
        {
            _present[report.Key] = known with { Evidence = report.Evidence, Priority = report.Priority };
            return;
        }

        var cause = report.Cause is { } key ? FindPresent(key) : null;
        var alarm = new Alarm
        {
            Id = ++_lastId,
            Key = report.Key,
            Priority = report.Priority,
            State = cause is null ? AlarmState.Unacknowledged : AlarmState.SuppressedByDesign,
            RaisedAt = _now,
            Evidence = report.Evidence,
            Inputs = report.Inputs,
            CauseId = cause?.Id,
        };
        _present[report.Key] = alarm;
        _events.Add(new(_now, AlarmChange.Raised, alarm));
    }

    /// <summary>The condition is known to be gone.</summary>
    /// <param name="reason">Given where something other than the plant ended it.</param>
    public void Clear(AlarmKey key, string? reason = null)
    {
        if (_present.Remove(key, out var alarm))
        {
            _events.Add(new(_now, AlarmChange.Cleared, alarm with { ClearedAt = _now, State = AlarmState.ReturnedUnacknowledged }, Reason: reason));
        }
    }

    /// <summary>The changes since the last call, in order.</summary>
    public IReadOnlyList<AlarmEvent> TakeEvents()
    {
        if (_events.Count == 0)
        {
            return [];
        }

        (var taken, _events) = (_events, []);
        return taken;
    }
}
