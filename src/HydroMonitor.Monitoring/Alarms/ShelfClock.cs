namespace HydroMonitor.Monitoring.Alarms;

/// <summary>Times shelves on the monotonic clock, so that a step of the wall clock neither ends nor prolongs one.</summary>
internal sealed class ShelfClock
{
    private readonly Dictionary<AlarmKey, TimeSpan> _due = [];
    private readonly List<(AlarmKey Key, Hold Shelf)> _resumed = [];

    /// <summary>Nothing expires before this.</summary>
    public TimeSpan NextDue { get; private set; } = TimeSpan.MaxValue;

    public void Start(AlarmKey key, TimeSpan due)
    {
        _due[key] = due;
        NextDue = due < NextDue ? due : NextDue;
    }

    /// <summary>Takes over a shelf from an earlier run, whose monotonic clock is gone.</summary>
    public void Resume(AlarmKey key, Hold shelf)
    {
        _resumed.Add((key, shelf));
        NextDue = TimeSpan.MinValue;
    }

    public void Stop(AlarmKey key)
    {
        _due.Remove(key);
        _resumed.RemoveAll(resumed => resumed.Key == key);
    }

    public List<AlarmKey> TakeExpired(DateTimeOffset now, TimeSpan elapsed)
    {
        foreach (var (key, shelf) in _resumed)
        {
            // A clock that has been set back grants no more than the shelf's whole length.
            _due.TryAdd(key, elapsed + (shelf.Until!.Value - (now > shelf.Since ? now : shelf.Since)));
        }

        _resumed.Clear();
        List<AlarmKey> expired = [.. _due.Where(shelf => shelf.Value <= elapsed).Select(shelf => shelf.Key)];
        expired.ForEach(Stop);
        NextDue = _due.Values.DefaultIfEmpty(TimeSpan.MaxValue).Min();
        return expired;
    }
}
