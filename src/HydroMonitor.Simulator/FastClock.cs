namespace HydroMonitor.Simulator;

/// <summary>A clock that sets out from <paramref name="start"/> and runs <paramref name="speed"/> times as fast as another, timers included.</summary>
internal sealed class FastClock(TimeProvider real, DateTimeOffset start, double speed) : TimeProvider
{
    // The system's timers count whole milliseconds, and take a period of none to mean "once".
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(1);

    private readonly long _origin = real.GetTimestamp();

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => (real.GetElapsedTime(_origin) * speed).Ticks;

    public override DateTimeOffset GetUtcNow() => start.AddTicks(GetTimestamp());

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        new FastTimer(this, real.CreateTimer(callback, state, ToReal(dueTime), ToReal(period)));

    private TimeSpan ToReal(TimeSpan wait) => wait <= TimeSpan.Zero ? wait : wait / speed > ShortestWait ? wait / speed : ShortestWait;

    private sealed class FastTimer(FastClock clock, ITimer timer) : ITimer
    {
        public bool Change(TimeSpan dueTime, TimeSpan period) => timer.Change(clock.ToReal(dueTime), clock.ToReal(period));

        public void Dispose() => timer.Dispose();

        public ValueTask DisposeAsync() => timer.DisposeAsync();
    }
}
