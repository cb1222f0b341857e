namespace HydroMonitor.Simulator.Process;

/// <summary>The simulated plant's time, and what is to happen in it.</summary>
internal sealed class Timeline
{
    private readonly PriorityQueue<Action, (TimeSpan Due, long Order)> _agenda = new();
    private long _planned;

    public TimeSpan Now { get; private set; }

    public void After(TimeSpan delay, Action happening) => _agenda.Enqueue(happening, (Now + delay, _planned++));

    public void Advance(TimeSpan step)
    {
        Now += step;
        while (_agenda.TryPeek(out _, out var next) && next.Due <= Now)
        {
            _agenda.Dequeue()();
        }
    }
}
