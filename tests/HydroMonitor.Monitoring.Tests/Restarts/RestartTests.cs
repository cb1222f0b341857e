using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Monitoring.Tests.Support;

namespace HydroMonitor.Monitoring.Tests.Restarts;

public sealed class RestartTests
{
    [Fact]
    public void Before_calibration_the_safe_stop_time_is_that_of_the_design()
    {
        var watched = new WatchedLine("paste-1", seed: 51, line => line with { Density = null });

        watched.Run(1);

        Assert.Equal(3.698, watched.Line.Signal(SignalNames.SafeStop) / 3600, 0.001);
    }

    [Fact]
    public void The_safe_stop_time_counts_down_through_a_restart_of_the_engine()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 52);
        var allowed = watched.Line.Signal(SignalNames.SafeStop);

        watched.Plant.Paste.Controls.Run = false;
        watched.Run(20);
        watched.Restart(minutesDown: 30);
        watched.Run(10);

        Assert.Equal(3600, watched.Line.Signal(SignalNames.StoppedFor), 30.0);
        Assert.Equal(allowed - 3600, watched.Line.Signal(SignalNames.SafeStop), 90.0);
    }

    [Fact]
    public void A_line_that_stopped_unwatched_is_taken_to_have_stopped_at_once()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 53);

        watched.Plant.Paste.Controls.Run = false;
        watched.Restart(minutesDown: 50);
        watched.Run(10);

        Assert.Equal(3600, watched.Line.Signal(SignalNames.StoppedFor), 30.0);
    }

    [Fact]
    public void A_jog_of_the_pump_does_not_reset_the_clock()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 54);
        foreach (var (runs, minutes) in new[] { (false, 30), (true, 0.25), (false, 5) })
        {
            watched.Plant.Paste.Controls.Run = runs;
            watched.Run(minutes);
        }

        Assert.Equal(35.25 * 60, watched.Line.Signal(SignalNames.StoppedFor), 30.0);
    }

    [Fact]
    public void The_alarm_comes_with_over_an_hour_left_and_a_restart_clears_it()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 55);
        watched.Plant.Paste.Controls.Run = false;

        var alarm = watched.RunUntilCalled(300)!;
        Assert.Equal((AlarmKind.RestartRisk, Priority.High), (alarm.Key.Kind, alarm.Priority));
        Assert.Equal(0.9 * 45e5, alarm.Evidence.Figures["restart_pressure_ahead_pa"], 0.3e5);
        Assert.True(alarm.Evidence.Figures["safe_stop_s"] > 3600);

        watched.Plant.Paste.Controls.Run = true;
        watched.Run(30);
        Assert.Empty(watched.Standing);
    }

    [Fact]
    public void A_flushed_line_may_stand_for_ever()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 56);
        watched.Plant.Paste.Controls.Flush = true;
        watched.Run(40);
        Assert.Equal(LineMode.Flushing, watched.Line.Status().Mode);

        watched.Plant.Paste.Controls.Run = false;
        watched.Run(1440);

        Assert.Equal(double.PositiveInfinity, watched.Line.Signal(SignalNames.SafeStop));
        Assert.Empty(watched.Called);
    }

    [Fact]
    public void A_flush_that_has_just_begun_is_not_taken_for_a_whole_one_after_a_restart_of_the_engine()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 56);
        var full = watched.Line.Signal(SignalNames.RestartPressure);
        watched.Plant.Paste.Controls.Flush = true;
        watched.Run(1);

        watched.Restart(minutesDown: 0);
        watched.Run(1);

        // Two minutes of a transit of 27.
        Assert.InRange(watched.Line.Signal(SignalNames.RestartPressure) / full, 0.85, 1);
    }

    [Fact]
    public void A_slurry_line_stopped_loaded_is_given_its_solids_and_its_flush_time()
    {
        var watched = WatchedLine.Commissioned("coal-1", seed: 57);
        watched.Plant.Coal.Controls.Run = false;

        var figures = watched.RunUntilCalled(5)!.Evidence.Figures;

        // 34.4 m³ at 1060 kg/m³ holds 12 % by volume of coal that weighs 1500 kg/m³.
        Assert.Equal(6185, figures["solids_kg"], 1500.0);
        Assert.Equal(watched.Plant.Coal.Design.Transit.TotalSeconds, figures["flush_time_s"], 30.0);
    }

    [Fact]
    public void Real_restarts_correct_a_gel_that_the_plant_file_understates()
    {
        var stated = new Gel(2, TimeSpan.FromHours(4));
        var watched = WatchedLine.Commissioned("paste-1", seed: 58, line => line with { Medium = line.Medium with { Gel = stated } });
        foreach (var minutes in new[] { 40, 80, 120, 60 })
        {
            watched.Plant.Paste.Controls.Run = false;
            watched.Run(minutes);
            watched.Plant.Paste.Controls.Run = true;
            watched.Run(60);
        }

        var memory = watched.Line.Memory;
        Assert.Equal([40, 80, 120, 60], memory.Restarts.Select(restart => Math.Round(restart.Rest.TotalMinutes)));
        Assert.All(memory.Restarts, restart => Assert.True(restart.Peak > restart.Forecast));

        // The simulated paste gels by about 3.5 with a time constant of 4 h, which is 1.98 after two hours.
        Assert.Equal(1.98, memory.SuggestedGel!.FactorAfter(TimeSpan.FromHours(2)), 0.25);
    }

    [Fact]
    public void With_no_pump_tags_the_state_comes_from_the_flow()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 59, line => line with { Flushing = null, Pump = new() { MaxPressure = 45e5 } });
        var controls = watched.Plant.Paste.Controls;
        List<LineMode> modes = [];
        foreach (var (runs, flushes, minutes) in new[] { (true, false, 1), (false, false, 20), (true, false, 1), (true, false, 20), (true, true, 2) })
        {
            (controls.Run, controls.Flush) = (runs, flushes);
            watched.Run(minutes);
            modes.Add(watched.Line.Status().Mode);
        }

        Assert.Equal([LineMode.Running, LineMode.Stopped, LineMode.Starting, LineMode.Running, LineMode.Flushing], modes);
    }
}
