using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Monitoring.Tests.Support;
using static System.TimeSpan;

namespace HydroMonitor.Monitoring.Tests.Calibration;

public sealed class LearningTests
{
    [Fact]
    public void A_line_says_that_it_is_learning_and_its_absolute_alarms_work_meanwhile()
    {
        var watched = new WatchedLine("coal-1", seed: 41);
        watched.Run(30);
        Assert.Equal(CalibrationState.Learning, watched.Line.Status().Calibration);
        Assert.Equal(0.5, watched.Line.Status().LearningProgress!.Value, 0.03);

        watched.Plant.Coal.Suction.Lift.MoveTo(5.1, FromMinutes(5));
        watched.Run(120);

        Assert.Equal(["cavitation"], watched.Called);
        Assert.Null(watched.Line.Memory.Baseline);
    }

    [Fact]
    public void A_laboratory_curve_that_is_far_off_is_calibrated_away()
    {
        var watched =
            WatchedLine.Commissioned("paste-1", seed: 42, line => line with { Medium = line.Medium with { Model = new BinghamMedium(1800, 72, 0.27) } });

        Assert.Equal(1, watched.Line.Signal(SignalNames.LossRatio), 0.03);
        Assert.All(watched.Line.Memory.Baseline!.Segments.Take(3), segment => Assert.Equal(1 / 1.8, segment.Level, 0.1));
        Assert.DoesNotContain(watched.Called, call => call != "restart-risk");
    }

    [Fact]
    public void A_baseline_outlives_a_corrected_model()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 43);

        watched.Restart(minutesDown: 0, line => line with { Medium = line.Medium with { Model = new BinghamMedium(1800, 20, 0.1) } });
        watched.Run(30);

        Assert.Equal(1, watched.Line.Signal(SignalNames.LossRatio), 0.03);
        Assert.Equal(1, watched.Line.Memory.Baseline!.Version);
        Assert.Empty(watched.Called);
    }

    [Fact]
    public void Another_medium_is_learned_afresh()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 43);

        watched.Restart(minutesDown: 0, line => line with { Medium = line.Medium with { Name = "other" } });
        watched.Run(5);
        Assert.Equal(CalibrationState.Learning, watched.Line.Status().Calibration);

        watched.Run(60);
        Assert.Equal((2, "other"), (watched.Line.Memory.Baseline!.Version, watched.Line.Memory.Baseline.Medium));
    }

    [Fact]
    public void An_engineer_can_accept_a_new_normal_and_the_request_survives_a_restart()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 44);
        watched.Plant.Paste.Density.MoveTo(1825, FromMinutes(2));
        watched.Run(120);
        Assert.Contains("thickening", watched.Standing);

        watched.Line.Relearn("engineer");
        watched.Restart(minutesDown: 1);
        watched.Run(70);

        Assert.DoesNotContain("thickening", watched.Standing);
        Assert.Equal((2, "engineer"), (watched.Line.Memory.Baseline!.Version, watched.Line.Memory.Baseline.RequestedBy));
    }

    [Fact]
    public void A_meter_that_was_dead_is_learned_later_and_the_rest_is_kept()
    {
        var watched = new WatchedLine("paste-1", seed: 45);
        watched.Plant["FT102"].IsFailed = true;
        watched.Run(250);
        var first = watched.Line.Memory.Baseline!;
        Assert.Equal((1, null), (first.Version, first.MeterRatio));

        watched.Plant["FT102"].IsFailed = false;
        watched.Run(125);

        Assert.Equal(1, watched.Line.Memory.Baseline!.MeterRatio!.Value, 0.05);
        Assert.Equal(first.Segments, watched.Line.Memory.Baseline.Segments);
    }

    [Fact]
    public void A_tap_that_was_dead_while_learning_leaves_its_segments_joined()
    {
        var watched = new WatchedLine("paste-1", seed: 46);
        watched.Plant["PT102"].IsFailed = true;
        watched.Run(70);

        Assert.Equal(["PT101..PT103", "PT103..PT104", "PT104..outlet"], watched.Line.Memory.Baseline!.Segments.Select(segment => segment.Name));
    }

    [Fact]
    public void Far_outside_its_learned_flows_a_line_says_so_and_stays_quiet()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 47);

        watched.Plant.Paste.Controls.SetPoint.MoveTo(0.4, FromMinutes(1));
        watched.Run(60);

        Assert.Equal(CalibrationState.OutsideLearnedRange, watched.Line.Status().Calibration);
        Assert.Empty(watched.Called);
    }

    [Fact]
    public void Yield_stress_and_viscosity_are_fitted_only_where_the_flow_varied()
    {
        var (steady, varied) = (new WatchedLine("paste-1", seed: 48), new WatchedLine("paste-1", seed: 48));

        steady.Run(70);
        foreach (var speed in new[] { 0.4, 1.15, 0.7, 1 })
        {
            varied.Plant.Paste.Controls.SetPoint.MoveTo(speed);
            varied.Run(20);
        }

        Assert.Null(steady.Line.Memory.Baseline!.Rheology);

        // The simulated paste is within about a tenth of the 40 Pa and 0.15 Pa·s on its drawing, and so is its bore.
        var fit = varied.Line.Memory.Baseline!.Rheology!;
        Assert.Equal(40, fit.YieldStress, 6.0);
        Assert.Equal(0.15, fit.Viscosity, 0.04);
        Assert.InRange(fit.YieldStressError, 0.01, 2);
    }
}
