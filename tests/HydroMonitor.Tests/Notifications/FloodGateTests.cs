using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Notifications;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.Notifications;

public sealed class FloodGateTests
{
    [Theory]
    [InlineData(false, new[] { 0, 1, 2, 3, 4, 124, 244 })]
    [InlineData(true, new[] { 0, 1, 2, 3, 4, 19, 34 })]
    public void With_an_alarm_each_second_five_messages_go_at_once_and_the_rest_at_intervals(bool isCritical, int[] seconds)
    {
        var clock = new FakeTimeProvider();
        var (gate, sent) = (new FloodGate(clock), new List<int>());
        for (var second = 0; second <= seconds[^1]; second++, clock.Advance(TimeSpan.FromSeconds(1)))
        {
            if (gate.IsOpenFor(isCritical ? Priority.Critical : Priority.High))
            {
                gate.Count();
                sent.Add(second);
            }
        }

        Assert.Equal(seconds, sent);

        clock.Advance(TimeSpan.FromMinutes(10));
        gate.Count();
        Assert.True(gate.IsOpenFor(Priority.Low));
    }
}
