using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Tests.Alarms;

public sealed class AlarmTallyTests
{
    private static readonly DateTimeOffset Six = new(2026, 3, 1, 6, 0, 0, TimeSpan.Zero);

    private readonly AlarmManager _alarms = new();

    [Fact]
    public void A_flood_starts_above_ten_in_ten_minutes_and_ends_below_five()
    {
        int[] counts = [10, 11, 5, 4, 0, 12];
        foreach (var (interval, count) in counts.Index())
        {
            for (var i = 0; i < count; i++)
            {
                Raise($"{interval}-{i}", (interval * 600) + i);
            }
        }

        var figures = Figures(hours: 1);

        Assert.Equal(counts, figures.Rate.Select(rate => rate.Count));
        Assert.Equal((42, 7, 12), (figures.Annunciations, figures.MeanPerTenMinutes, figures.PeakPerTenMinutes));
        Assert.Equal([new(Six.AddMinutes(10), Six.AddMinutes(30), 16), new(Six.AddMinutes(50), Six.AddMinutes(60), 12)], figures.Floods);
        Assert.Equal(0.5, figures.FloodShare);
    }

    [Fact]
    public void Three_raises_in_a_minute_are_chatter_and_the_most_frequent_come_first()
    {
        foreach (var (tag, second) in new[] { ("fast", 0), ("fast", 30), ("fast", 60), ("slow", 100), ("slow", 130), ("slow", 161), ("slow", 900) })
        {
            _alarms.Clear(Raise(tag, second).Key);
        }

        var figures = Figures(hours: 1);

        Assert.Equal([("fast", 3)], figures.Chattering.Select(count => (count.Location, count.Count)));
        Assert.Equal([("slow", 4), ("fast", 3)], figures.MostFrequent.Select(count => (count.Location, count.Count)));
    }

    [Fact]
    public void The_time_to_acknowledge_runs_from_the_latest_call()
    {
        Array.ForEach(["a", "b", "c"], tag => Raise(tag, 0));
        At(10).Acknowledge(1, 1, "shift");
        At(40).Acknowledge(2, 1, "shift");
        Raise("c", 100, Priority.Critical);
        At(190).Acknowledge(3, 2, "shift");

        var figures = Figures(hours: 1);

        Assert.Equal(new(3, 40, 90, 90), figures.TimeToAcknowledge);
        Assert.Equal((3, 1), (figures.ByPriority["low"], figures.ByPriority["critical"]));
    }

    [Fact]
    public void An_alarm_in_view_for_over_a_day_is_stale()
    {
        Raise("old", 0);
        _alarms.RemoveFromService(Raise("removed", 0).Id, "eve", "Being replaced.");
        Raise("young", 7200);

        Assert.Equal(["old"], Figures(hours: 25).Stale.Select(stale => stale.Location));
    }

    [Fact]
    public void A_quiet_period_has_zeros_and_no_response_time()
    {
        var figures = Figures(hours: 1);

        Assert.Equal((0, 0, 0), (figures.MeanPerTenMinutes, figures.PeakPerTenMinutes, figures.FloodShare));
        Assert.Equal(new(0, null, null, null), figures.TimeToAcknowledge);
    }

    private AlarmManager At(int second)
    {
        _alarms.Advance(Six.AddSeconds(second), TimeSpan.FromSeconds(second));
        return _alarms;
    }

    private Alarm Raise(string tag, int second, Priority priority = Priority.Low)
    {
        var key = new AlarmKey("paste-1", AlarmKind.Limit, tag);
        At(second).Report(new(key, priority, new("Evidence.", "Action.")));
        return _alarms.FindPresent(key)!;
    }

    private AlarmFigures Figures(int hours) => AlarmTally.Of(_alarms.TakeEvents(), Six, Six.AddHours(hours), _alarms.Open, Six.AddHours(hours));
}
