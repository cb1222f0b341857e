using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Monitoring.Tests.Support;
using HydroMonitor.Simulator.Scenarios;

namespace HydroMonitor.Monitoring.Tests.Diagnosis;

public sealed class BadInputTests
{
    public static TheoryData<string> Faults =>
    [
        "plug", "thick-batch", "leak", "drifting-tap", "frozen-tap", "worn-pump", "inlet-blocked", "makeup-blocked", "chamber-blocked",
        "low-sump", "slow-slurry", "slow-air", "sour-fuel", "hot-fuel", "long-stop", "loaded-stop", "cold-stop",
    ];

    [Theory]
    [MemberData(nameof(Faults))]
    public void No_failed_tag_clears_an_alarm(string fault)
    {
        var watched = Alarmed(fault, out var alarm);
        foreach (var tag in watched.Line.Definition.Tags)
        {
            // A zero of bad quality looks like a healthy pressure, and like a stopped pump.
            watched.Tamper = scan => scan.Readings[tag.Index] = new(0, Quality.Bad);
            watched.Run(5);
            Assert.True(watched.Engine.Alarms.Find(alarm.Id)?.IsPresent, $"{tag.Name} cleared it.");
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void An_alarm_outlasts_a_lost_source_and_a_restart_of_the_engine(string fault)
    {
        var watched = Alarmed(fault, out var alarm);

        watched.Plant.IsReachable = false;
        watched.Run(5);
        watched.Restart(minutesDown: 1);
        watched.Run(5);
        watched.Plant.IsReachable = true;
        watched.Run(8);

        Assert.True(watched.Engine.Alarms.Find(alarm.Id)?.IsPresent);
        Assert.Equal([watched.Called[0], "source-lost at plc"], watched.Called);
        Assert.DoesNotContain("source-lost at plc", watched.Standing);
    }

    [Theory]
    [InlineData("paste-1")]
    [InlineData("coal-1")]
    [InlineData("air-1")]
    [InlineData("fuel-1")]
    public void A_failed_tag_raises_its_own_alarm_and_no_other(string line)
    {
        var watched = WatchedLine.Commissioned(line, seed: 32);
        foreach (var tag in watched.Line.Definition.Tags)
        {
            watched.Tamper = scan => scan.Readings[tag.Index] = new(1e6, Quality.Uncertain);
            watched.Run(10);
            watched.Tamper = null;
            watched.Run(10);
        }

        Assert.Equal(watched.Line.Definition.Tags.Select(tag => $"instrument-fault at {tag.Name}"), watched.Called);
        Assert.Empty(watched.Standing);
    }

    [Fact]
    public void Spikes_and_short_dropouts_on_every_tag_raise_nothing()
    {
        var (watched, random) = (WatchedLine.Commissioned("paste-1", seed: 33), new Random(33));
        watched.Tamper = scan =>
        {
            var index = watched.Line.Definition.Tags[random.Next(watched.Line.Definition.Tags.Count)].Index;
            scan.Readings[index] = random.Next(10) switch
            {
                0 => Reading.Good(scan.Readings[index].Value * 2 * random.NextDouble()),
                1 => Reading.Missing,
                _ => scan.Readings[index],
            };
        };

        watched.Run(1440);
        Assert.Empty(watched.Called);

        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.35);
        watched.Run(25);
        Assert.Equal(["plugging at PT102..PT103"], watched.Called);
    }

    [Fact]
    public void A_transmitter_that_fails_upscale_is_not_an_overpressure()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 34);

        // 21.5 mA on a range of -1 to 60 bar.
        watched.Tamper = scan => scan.Readings[watched.IndexOf("PT101")] = Reading.Good(65.7);
        watched.Run(10);

        Assert.Equal(["instrument-fault at PT101"], watched.Called);
    }

    [Fact]
    public void A_step_of_the_wall_clock_changes_no_delay()
    {
        var (steady, stepped) = (WatchedLine.Commissioned("paste-1", seed: 35), WatchedLine.Commissioned("paste-1", seed: 35));
        var scans = 0;
        stepped.Tamper = scan => scan.Time += TimeSpan.FromHours(++scans / 50 % 2 == 0 ? 5 : -5);

        foreach (var watched in new[] { steady, stepped })
        {
            watched.Plant.Paste.Controls.Run = false;
            Assert.NotNull(watched.RunUntilCalled(240));
        }

        Assert.Equal(steady.Now, stepped.Now);
    }

    [Fact]
    public void An_alarm_that_the_plant_file_no_longer_has_is_cleared_with_that_reason()
    {
        var watched = Alarmed("hot-fuel", out _);

        watched.Restart(minutesDown: 0, line => line with { Limits = [] });
        watched.Run(1);

        Assert.Empty(watched.Standing);
        Assert.Contains("plant file", watched.Events.Single(change => change.Change == AlarmChange.Cleared).Reason, StringComparison.Ordinal);
    }

    private static WatchedLine Alarmed(string fault, out Alarm alarm)
    {
        var scenario = Scenario.Named(fault);
        var watched = WatchedLine.Commissioned(scenario.Line!, seed: 31);
        scenario.Happen(watched.Plant);
        alarm = watched.RunUntilCalled(300)!;
        return watched;
    }
}
