using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Monitoring.Tests.Support;
using HydroMonitor.Simulator.Scenarios;
using static System.TimeSpan;

namespace HydroMonitor.Monitoring.Tests.Diagnosis;

/// <summary>Failures that keep their good quality, and those that hide a change in the plant.</summary>
public sealed class MisleadingInputTests
{
    [Theory]
    [InlineData("paste-1", "FT101", 0)]
    [InlineData("paste-1", "FT101", 40)]
    [InlineData("paste-1", "FT102", 30)]
    [InlineData("paste-1", "PT101", 0)]
    [InlineData("paste-1", "PT101", 50)]
    [InlineData("coal-1", "FT201", 0)]
    [InlineData("coal-1", "PDT224", 60)]
    [InlineData("coal-1", "PT200", -99)]
    public void A_tag_that_jumps_to_a_value_and_sticks_is_only_an_instrument_fault(string line, string tag, double value)
    {
        var watched = WatchedLine.Commissioned(line, seed: 71);

        watched.Tamper = scan => scan.Readings[watched.IndexOf(tag)] = Reading.Good(value);
        watched.Run(10);
        watched.Tamper = null;
        watched.Run(10);

        Assert.Equal([$"instrument-fault at {tag}"], watched.Called);
        Assert.Empty(watched.Standing);
    }

    [Fact]
    public void A_stall_that_both_meters_show_as_exactly_zero_is_a_loss_of_flow()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 71);

        watched.Tamper = scan => scan.Readings[watched.IndexOf("FT101")] = scan.Readings[watched.IndexOf("FT102")] = Reading.Good(0);
        watched.Run(10);

        Assert.Equal(["flow-loss"], watched.Called);
    }

    [Fact]
    public void A_tag_that_reads_once_a_minute_is_at_fault()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 72);

        watched.Tamper = _ => watched.Plant["PT103"].IsFailed = watched.Now.Second != 0;
        watched.Run(10);

        Assert.Equal(["instrument-fault at PT103"], watched.Called);
    }

    [Fact]
    public void A_drifted_tap_is_not_believed_again_when_its_neighbour_dies()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 73);
        Scenario.Named("drifting-tap").Happen(watched.Plant);
        watched.Run(15);

        watched.Plant["PT101"].IsFailed = true;
        watched.Run(60);

        Assert.Equal(["instrument-fault at PT102", "instrument-fault at PT101"], watched.Called);
    }

    [Fact]
    public void A_dead_density_meter_does_not_turn_a_batch_into_a_plug()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 74);
        watched.Plant["DT101"].IsFailed = true;
        watched.Run(5);

        Scenario.Named("thick-batch").Happen(watched.Plant);
        watched.Run(40);

        Assert.Equal(["instrument-fault at DT101", "thickening"], watched.Called);
    }

    [Fact]
    public void A_dead_weigher_does_not_turn_a_heavier_load_into_a_plug()
    {
        var watched = WatchedLine.Commissioned("air-1", seed: 75);

        watched.Plant["WT301"].IsFailed = true;
        watched.Run(5);

        Assert.Equal(double.NaN, watched.Line.Signal(SignalNames.LossRatio));
    }

    [Fact]
    public void A_batch_that_entered_during_an_outage_is_not_a_plug()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 76);

        watched.Plant.IsReachable = false;
        Scenario.Named("thick-batch").Happen(watched.Plant);
        watched.Run(10);
        watched.Plant.IsReachable = true;
        watched.Run(30);

        Assert.Equal(["source-lost at plc", "thickening"], watched.Called);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Gel_from_a_stop_that_nobody_saw_end_is_not_a_fault(bool isEngineDown)
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 77);
        watched.Plant.Paste.Controls.Run = false;
        watched.Plant.Time.After(FromMinutes(88), () => watched.Plant.Paste.Controls.Run = true);

        if (isEngineDown)
        {
            watched.Restart(minutesDown: 89);
        }
        else
        {
            watched.Plant.IsReachable = false;
            watched.Run(89);
            watched.Plant.IsReachable = true;
        }

        // The simulated gel breaks within seconds. This one takes minutes, and adds half to every pressure at first.
        var back = watched.Now;
        watched.Tamper = scan => ScaleTaps(watched, scan, 1 + (0.5 * Math.Exp(-(watched.Now - back).TotalMinutes / 5)));
        watched.Run(40);

        Assert.DoesNotContain(watched.Called, call => call != "source-lost at plc");
    }

    [Fact]
    public void Water_that_no_instrument_shows_does_not_clear_a_plug()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 78, line => line with { Flushing = null, Density = null });
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.35);
        watched.Run(25);
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0);
        Assert.Contains("plugging at PT102..PT103", watched.Standing);

        // The grade line of water: a twentieth of the paste's.
        watched.Tamper = scan => ScaleTaps(watched, scan, 0.05);
        watched.Run(10);

        Assert.Contains("plugging at PT102..PT103", watched.Standing);
    }

    [Fact]
    public void A_line_that_sands_up_keeps_its_alarm_where_no_tag_says_that_the_pump_stopped()
    {
        var watched = WatchedLine.Commissioned("air-1", seed: 79, line => line with { Pump = new() });
        Scenario.Named("slow-air").Happen(watched.Plant);
        watched.Run(7);

        watched.Tamper = scan => scan.Readings[watched.IndexOf("FT301")] = Reading.Good(0);
        watched.Run(10);

        Assert.Contains("deposition", watched.Standing);
    }

    [Theory]
    [InlineData("ST101", 65_535)]
    [InlineData("FT101", 99_999)]
    public void Half_a_minute_of_wild_readings_does_not_leave_a_learning_line_stopped_for_ever(string tag, double value)
    {
        var watched = new WatchedLine("paste-1", seed: 80, line => line with
        {
            Pump = line.Pump with { Running = null },
            Tags = [.. line.Tags.Select(each => each with { Range = null })],
        });
        watched.Run(5);

        watched.Tamper = scan => scan.Readings[watched.IndexOf(tag)] = Reading.Good(value + watched.Now.Second);
        watched.Run(0.5);
        watched.Tamper = null;
        watched.Run(20);

        Assert.Equal(LineMode.Running, watched.Line.Status().Mode);
    }

    [Fact]
    public void A_drive_whose_speed_reads_a_little_at_rest_is_not_a_stalled_pump()
    {
        var watched = new WatchedLine("paste-1", seed: 81, line => line with { Pump = line.Pump with { Running = null } });
        watched.Plant.Paste.Controls.Run = false;
        watched.Plant.Step(FromMinutes(1));

        watched.Tamper = scan => scan.Readings[watched.IndexOf("ST101")] = Reading.Good(0.3);
        watched.Run(10);

        Assert.Equal(LineMode.Stopped, watched.Line.Status().Mode);
        Assert.Empty(watched.Called);
    }

    [Fact]
    public void A_thermometer_that_fails_does_not_warm_a_standing_line()
    {
        var watched = WatchedLine.Commissioned("fuel-1", seed: 82);
        Scenario.Named("cold-stop").Happen(watched.Plant);
        watched.Run(150);
        var before = watched.Line.Signal(SignalNames.RestartPressure);

        watched.Plant["TT401"].IsFailed = true;
        watched.Run(5);

        Assert.InRange(watched.Line.Signal(SignalNames.RestartPressure), before, 1.1 * before);
    }

    private static void ScaleTaps(WatchedLine watched, Scan scan, double factor)
    {
        foreach (var index in watched.Line.Definition.Route.Taps.Select(tap => tap.Tag.Index))
        {
            scan.Readings[index] = Reading.Good(scan.Readings[index].Value * factor);
        }
    }
}
