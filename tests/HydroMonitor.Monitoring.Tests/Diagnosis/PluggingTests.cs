using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Monitoring.Tests.Support;
using HydroMonitor.Simulator.Scenarios;
using static System.TimeSpan;

namespace HydroMonitor.Monitoring.Tests.Diagnosis;

public sealed class PluggingTests
{
    [Theory]
    [InlineData("paste-1", 0, "PT101..PT102")]
    [InlineData("paste-1", 2, "PT103..PT104")]
    [InlineData("coal-1", 0, "PT201..PT202")]
    [InlineData("coal-1", 1, "PT202..PT203")]
    [InlineData("air-1", 0, "PT301..PT302")]
    [InlineData("air-1", 1, "PT302..PT303")]
    [InlineData("fuel-1", 1, "PT402..PT403")]
    public void A_plug_is_placed_in_its_own_segment_and_sized(string line, int stretch, string segment)
    {
        var watched = WatchedLine.Commissioned(line, seed: 4);
        var pipe = watched.Plant.Lines[0].Stretches[stretch];

        pipe.Plug(borePerHour: 0.1);
        var alarm = watched.RunUntilCalled(240);

        Assert.Equal([$"plugging at {segment}"], watched.Called);
        Assert.InRange(alarm!.Evidence.Figures["excess"], 0.15, 0.25);
        Assert.InRange(alarm.Evidence.Figures["bore_lost"] / pipe.BoreLost, 0.75, 1.25);
    }

    [Theory]
    [InlineData(1, 1.1, 0.9, 1.0)]
    [InlineData(2, 1.1, 0.9, 1.1)]
    [InlineData(2, 0.9, 1.1, 0.9)]
    [InlineData(2, 1.1, 1.0, 0.9)]
    public void Gauges_that_are_a_tenth_off_do_not_make_two_alarms_of_one_plug(int stretch, params double[] gains)
    {
        var watched = new WatchedLine("paste-1", seed: 4);
        var taps = watched.Line.Definition.Route.Taps.Select(tap => tap.Tag.Index).Zip(gains).ToList();
        watched.Tamper = scan => taps.ForEach(tap => scan.Readings[tap.First] = Reading.Good(scan.Readings[tap.First].Value * tap.Second));
        watched.Run(65);

        watched.Plant.Paste.Stretches[stretch].Plug(borePerHour: 0.5);
        watched.Run(50);

        Assert.Equal([$"plugging at PT10{stretch + 1}..PT10{stretch + 2}"], watched.Called);
    }

    [Fact]
    public void A_growing_plug_escalates_and_says_how_long_is_left()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 5);
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.15);

        watched.Run(600, () => watched.Plant.Paste.Pressure >= 45e5);

        var calls = watched.Events.Where(change => change is { Annunciates: true, Alarm.Key.Kind: AlarmKind.Plugging }).ToList();
        Assert.Equal([Priority.Medium, Priority.High, Priority.Critical], calls.Select(call => call.Alarm.Priority));
        Assert.All(calls, call => Assert.InRange(call.Alarm.Evidence.Figures["time_to_limit_s"] / (watched.Now - call.Time).TotalSeconds, 0.6, 1.5));
    }

    [Fact]
    public void A_plug_that_has_stopped_growing_is_given_no_deadline()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 5);
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 2);
        watched.Run(5);

        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0);
        watched.Run(20);

        var evidence = Assert.Single(watched.Engine.Alarms.Present).Evidence;
        Assert.Contains("not growing", evidence.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("time_to_limit_s", evidence.Figures.Keys);
    }

    [Fact]
    public void A_short_section_is_given_no_percentage_that_its_own_pressures_contradict()
    {
        var (shortOne, longOne) = (WatchedLine.Commissioned("fuel-1", seed: 5), WatchedLine.Commissioned("paste-1", seed: 5));
        Scenario.Named("closing-valve").Happen(shortOne.Plant);
        Scenario.Named("plug").Happen(longOne.Plant);

        Assert.DoesNotContain("too much", shortOne.RunUntilCalled(10)!.Evidence.Text, StringComparison.Ordinal);
        Assert.Matches(@"for an expected [\d.]+ bar, 1\d % too much, up [\d.]+ bar an hour", longOne.RunUntilCalled(30)!.Evidence.Text);
    }

    [Fact]
    public void A_plug_that_takes_days_is_not_learned_as_normal()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 6);
        watched.Plant.Paste.Stretches[2].Plug(borePerHour: 0.002);

        watched.Run(4 * 1440);

        Assert.Equal(["plugging at PT103..PT104"], watched.Called.Distinct());
        Assert.InRange(watched.Calls.Count, 1, 2);
        Assert.Equal(1, watched.Line.Memory.Baseline!.Version);
    }

    [Fact]
    public void The_pressure_that_a_plug_causes_is_listed_under_it()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 7);
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.35);

        watched.Run(120, () => watched.Standing.Contains("overpressure"));

        var plug = Assert.Single(watched.Calls);
        Assert.Equal(plug.Id, watched.Engine.Alarms.Present.Single(alarm => alarm.Key.Kind == AlarmKind.Overpressure).CauseId);
    }

    [Fact]
    public void With_plugging_switched_off_overpressure_calls_by_itself()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 7, line => With(line, new(Enabled: false)));
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.35);

        watched.Run(120, () => watched.Called.Contains("overpressure"));

        Assert.InRange(watched.Plant.Paste.Pressure, 0.88 * 45e5, 0.93 * 45e5);
        Assert.DoesNotContain("plugging at PT102..PT103", watched.Standing);
    }

    [Fact]
    public void A_line_can_choose_its_own_threshold_and_priority()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 7, line => With(line, new(Threshold: 0.4, Priority: Priority.Low)));
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.2);

        var alarm = watched.RunUntilCalled(180)!;

        Assert.Equal(Priority.Low, alarm.Priority);
        Assert.InRange(alarm.Evidence.Figures["excess"], 0.4, 0.45);
    }

    [Fact]
    public void A_flush_that_removes_the_plug_clears_its_alarm()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 8);
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.35);
        watched.RunUntilCalled(60);
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0);

        watched.Plant.Paste.Controls.Flush = true;
        watched.Run(60);
        Assert.Equal(["plugging at PT102..PT103"], watched.Standing);

        watched.Plant.Paste.Controls.Flush = false;
        watched.Run(45);
        Assert.Empty(watched.Standing);
        Assert.Single(watched.Calls);
    }

    [Fact]
    public void A_single_segment_tells_a_plug_from_a_dense_batch()
    {
        var (plugged, thickened) = (SingleSegment(), SingleSegment());

        plugged.Plant.Paste.Stretches[1].Plug(borePerHour: 0.35);
        plugged.Run(45);
        thickened.Plant.Paste.Density.MoveTo(1850, FromMinutes(2));
        thickened.Run(45);

        Assert.Equal(["plugging at PT101..PT104"], plugged.Called);
        Assert.Equal(["thickening"], thickened.Called);

        static WatchedLine SingleSegment() => WatchedLine.Commissioned("paste-1", seed: 9, line => WatchedLine.WithTaps(line, "PT101", "PT104"));
    }

    [Fact]
    public void With_no_density_meter_a_batch_is_known_by_its_travel_and_a_plug_by_its_staying()
    {
        var (plugged, thickened) = (WithoutDensity(), WithoutDensity());

        plugged.Plant.Paste.Stretches[0].Plug(borePerHour: 0.2);
        plugged.Run(75);
        thickened.Plant.Paste.Stiffness.MoveTo(1.3, FromMinutes(2));
        thickened.Run(75);

        Assert.Equal(["plugging at PT101..PT102"], plugged.Called);
        Assert.Equal(["thickening"], thickened.Called);

        static WatchedLine WithoutDensity() => WatchedLine.Commissioned("paste-1", seed: 10, line => line with { Density = null });
    }

    [Fact]
    public void A_short_batch_passes_through_without_being_called_a_plug()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 11);

        watched.Plant.Paste.Density.MoveTo(1835, FromMinutes(1));
        watched.Run(8);
        watched.Plant.Paste.Density.MoveTo(1800, FromMinutes(1));
        watched.Run(60);

        Assert.Equal(["thickening"], watched.Called);
        Assert.Empty(watched.Standing);
    }

    [Fact]
    public void A_batch_half_way_down_is_still_a_batch_after_a_restart_of_the_engine()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 11);
        watched.Plant.Paste.Density.MoveTo(1850, FromMinutes(1));
        watched.Run(9);
        watched.Plant.Paste.Density.MoveTo(1800, FromMinutes(1));
        watched.Run(9);

        watched.Restart(minutesDown: 0.2);
        watched.Run(45);

        Assert.Equal(["thickening"], watched.Called);
    }

    [Fact]
    public void A_medium_with_no_model_is_watched_from_its_own_data()
    {
        var watched = WatchedLine.Commissioned("coal-1", seed: 12, line => line with { Medium = new() { Name = "unknown", Model = null } });
        watched.Plant.Coal.Stretches[1].Plug(borePerHour: 0.2);

        watched.RunUntilCalled(90);

        Assert.Equal(["plugging at PT202..PT203"], watched.Called);
    }

    private static LineDefinition With(LineDefinition line, AlarmOverride settings) =>
        line with { Alarms = new Dictionary<AlarmKind, AlarmOverride> { [AlarmKind.Plugging] = settings, [AlarmKind.RestartRisk] = new(Enabled: false) } };
}
