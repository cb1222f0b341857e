namespace HydroMonitor.Monitoring.Alarms;

/// <summary>Folds a run's events into one record of each occurrence.</summary>
internal sealed class AlarmHistory
{
    private readonly SortedDictionary<long, Alarm> _alarms = [];

    /// <summary>In the order raised; each in its last state, with the priority and the evidence of its worst moment.</summary>
    public IReadOnlyCollection<Alarm> Alarms => _alarms.Values;

    public void Add(IReadOnlyList<AlarmEvent> events)
    {
        for (var i = 0; i < events.Count; i++)
        {
            var alarm = events[i].Alarm;
            _alarms[alarm.Id] = _alarms.TryGetValue(alarm.Id, out var known) && known.Priority >= alarm.Priority
                ? alarm with { Priority = known.Priority, Evidence = known.Evidence }
                : alarm;
        }
    }
}
