namespace HydroMonitor.Monitoring.Alarms;

/// <summary>The alarms that are not normal, one for each key, indexed so that no change has to look through them all.</summary>
internal sealed class AlarmTable
{
    private readonly Dictionary<AlarmKey, Alarm> _byKey = [];
    private readonly Dictionary<long, AlarmKey> _byId = [];
    private readonly Dictionary<string, HashSet<AlarmKey>> _byLine = [];
    private readonly Dictionary<AlarmKey, HashSet<AlarmKey>> _byCause = [];

    public IReadOnlyCollection<Alarm> All => _byKey.Values;

    public Alarm? Find(AlarmKey key) => _byKey.GetValueOrDefault(key);

    public Alarm? Find(long id) => _byId.TryGetValue(id, out var key) ? _byKey[key] : null;

    public Alarm[] On(string line) => Resolve(_byLine.GetValueOrDefault(line));

    /// <summary>The alarms whose detectors name this key as their cause.</summary>
    public Alarm[] Blaming(AlarmKey cause) => Resolve(_byCause.GetValueOrDefault(cause));

    /// <summary>Replaces whatever its key held. A normal alarm leaves the table.</summary>
    public void Put(Alarm alarm)
    {
        Remove(alarm.Key);
        if (alarm.State == AlarmState.Normal)
        {
            return;
        }

        (_byKey[alarm.Key], _byId[alarm.Id]) = (alarm, alarm.Key);
        if (alarm.Key.Line is { } line)
        {
            Members(_byLine, line).Add(alarm.Key);
        }

        if (alarm.Cause is { } cause)
        {
            Members(_byCause, cause).Add(alarm.Key);
        }
    }

    private static HashSet<AlarmKey> Members<T>(Dictionary<T, HashSet<AlarmKey>> index, T group) where T : notnull =>
        index.TryGetValue(group, out var members) ? members : index[group] = [];

    private void Remove(AlarmKey key)
    {
        if (!_byKey.Remove(key, out var old))
        {
            return;
        }

        _byId.Remove(old.Id);
        if (key.Line is { } line)
        {
            _byLine[line].Remove(key);
        }

        if (old.Cause is { } cause)
        {
            _byCause[cause].Remove(key);
        }
    }

    private Alarm[] Resolve(HashSet<AlarmKey>? keys) => keys is not { Count: > 0 } ? [] : [.. keys.Select(key => _byKey[key])];
}
