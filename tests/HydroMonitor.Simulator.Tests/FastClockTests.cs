using Microsoft.Extensions.Time.Testing;
using static System.TimeSpan;

namespace HydroMonitor.Simulator.Tests;

public sealed class FastClockTests
{
    private readonly FakeTimeProvider _real = new();

    [Fact]
    public void At_speed_60_a_second_is_a_minute_on_the_calendar_the_stopwatch_and_the_timers()
    {
        var clock = new FastClock(_real, DateTimeOffset.UnixEpoch, 60);
        var (began, ticks) = (clock.GetTimestamp(), 0);
        using var timer = clock.CreateTimer(_ => ticks++, null, FromSeconds(6), FromSeconds(6));

        _real.Advance(FromSeconds(1));

        Assert.Equal((DateTimeOffset.UnixEpoch.AddMinutes(1), FromMinutes(1), 10), (clock.GetUtcNow(), clock.GetElapsedTime(began), ticks));
    }

    [Fact]
    public void A_timer_that_is_set_for_never_stays_silent()
    {
        var ticks = 0;
        using var timer = new FastClock(_real, default, 1000).CreateTimer(_ => ticks++, null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

        _real.Advance(FromDays(1));

        Assert.Equal(0, ticks);
    }
}
