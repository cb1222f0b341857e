using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Notifications;

/// <summary>Slows one destination's messages in a flood, so that notices gather and go together.</summary>
internal sealed class FloodGate(TimeProvider clock)
{
    private const int FreeMessages = 5;
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan CriticalPause = TimeSpan.FromSeconds(15);

    /// <summary>When the latest messages went, oldest first.</summary>
    private readonly Queue<long> _sent = [];

    public bool IsOpenFor(Priority worst) => _sent.Count < FreeMessages
        || clock.GetElapsedTime(_sent.Peek()) >= Window
        || clock.GetElapsedTime(_sent.Last()) >= (worst == Priority.Critical ? CriticalPause : Pause);

    public void Count()
    {
        _sent.Enqueue(clock.GetTimestamp());
        if (_sent.Count > FreeMessages)
        {
            _sent.Dequeue();
        }
    }
}
