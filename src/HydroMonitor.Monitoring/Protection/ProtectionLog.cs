namespace HydroMonitor.Monitoring.Protection;

/// <summary>Numbers trips, and collects what has happened until it is taken for the journal.</summary>
internal sealed class ProtectionLog(long lastTripId)
{
    private readonly List<ProtectionEvent> _events = [];

    public long NextTripId() => ++lastTripId;

    public void Add(ProtectionEvent happened) => _events.Add(happened);

    public ProtectionEvent[] Take()
    {
        var taken = _events.ToArray();
        _events.Clear();
        return taken;
    }
}
