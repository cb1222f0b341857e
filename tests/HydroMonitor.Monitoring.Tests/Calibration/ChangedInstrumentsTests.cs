using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Monitoring.Tests.Support;
using HydroMonitor.Simulator.Scenarios;
using static System.TimeSpan;

namespace HydroMonitor.Monitoring.Tests.Calibration;

/// <summary>A baseline meets instruments other than those that it was learned with.</summary>
public sealed class ChangedInstrumentsTests
{
    [Theory]
    [InlineData("PT101", 0, "PT101..PT102")]
    [InlineData("PT102", 1, "PT102..PT103")]
    public void A_tap_that_was_dead_while_learning_is_used_once_it_works(string tap, int stretch, string segment)
    {
        var watched = new WatchedLine("paste-1", seed: 91);
        watched.Plant[tap].IsFailed = true;
        watched.Run(70);
        watched.Plant[tap].IsFailed = false;
        watched.Run(130);
        Assert.Equal(1, watched.Line.Signal($"{segment}:{SignalNames.LossRatio}"), 0.04);

        watched.Plant.Paste.Stretches[stretch].Plug(borePerHour: 0.35);
        watched.Run(25);

        Assert.Equal([$"instrument-fault at {tap}", $"plugging at {segment}"], watched.Called);
    }

    [Fact]
    public void A_mended_tap_does_not_make_the_fouling_beside_it_normal()
    {
        var watched = new WatchedLine("paste-1", seed: 92);
        watched.Plant["PT102"].IsFailed = true;
        watched.Run(70);
        watched.Plant.Paste.Stiffness.MoveTo(1.08);
        watched.Run(60);

        watched.Plant["PT102"].IsFailed = false;
        watched.Run(130);

        Assert.Equal(4, watched.Line.Memory.Baseline!.Segments.Count);
        Assert.Equal(1.08, watched.Line.Signal(SignalNames.LossRatio), 0.035);
    }

    [Fact]
    public void Taking_a_tap_out_of_the_plant_file_does_not_make_a_plug_normal()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 93);
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.35);
        watched.Run(40);
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0);

        watched.Restart(minutesDown: 0, line => WatchedLine.WithTaps(line, "PT101", "PT102", "PT104"));
        watched.Run(90);

        Assert.Contains("plugging at PT102..PT104", watched.Standing);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_line_that_gains_or_loses_its_flowmeters_learns_afresh(bool gains)
    {
        static LineDefinition Unmetered(LineDefinition line) => line with { Flow = null, OutletFlow = null };
        var watched = WatchedLine.Commissioned("paste-1", seed: 94, gains ? Unmetered : null);

        watched.Restart(minutesDown: 0, gains ? _ => watched.Plant.Plant.Lines[0] : Unmetered);
        watched.Run(70);

        Assert.Empty(watched.Called);
        Assert.Equal(2, watched.Line.Memory.Baseline!.Version);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_pump_that_gains_or_loses_its_speed_tag_is_learned_again(bool gains)
    {
        static LineDefinition Fixed(LineDefinition line) => line with { Pump = line.Pump with { Speed = null, HasFixedSpeed = true } };
        var watched = new WatchedLine("paste-1", seed: 95, gains ? Fixed : null);
        watched.Plant.Paste.Controls.SetPoint.MoveTo(0.8);
        watched.Run(70);

        watched.Restart(minutesDown: 0, gains ? _ => watched.Plant.Plant.Lines[0] : Fixed);
        watched.Run(70);
        Assert.Empty(watched.Called);

        Scenario.Named("worn-pump").Happen(watched.Plant);
        watched.Run(10);
        Assert.Equal(["flow-loss"], watched.Called);
    }

    [Fact]
    public void A_gate_whose_tag_was_dead_while_learning_is_learned_once_it_works()
    {
        var watched = new WatchedLine("coal-1", seed: 96);
        watched.Plant["ZT201"].IsFailed = true;
        watched.Run(70);
        watched.Plant["ZT201"].IsFailed = false;
        watched.Run(130);

        Scenario.Named("chamber-blocked").Happen(watched.Plant);
        watched.Run(10);

        Assert.Equal(["suction-chamber-blocked"], watched.Standing);
    }

    [Fact]
    public void A_first_tap_that_missed_a_relearn_is_not_judged_by_the_old_normal()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 98);
        watched.Plant["PT101"].IsFailed = true;
        watched.Plant.Paste.Stiffness.MoveTo(1.3);
        watched.Run(40);
        watched.Line.Relearn("engineer");
        watched.Run(70);

        watched.Plant["PT101"].IsFailed = false;
        watched.Run(180);

        Assert.DoesNotContain("plugging at PT101..PT102", watched.Called);
        Assert.DoesNotContain("thickening", watched.Standing);
        Assert.Equal(1, watched.Line.Signal($"PT101..PT102:{SignalNames.LossRatio}"), 0.04);
    }

    [Fact]
    public void A_relearn_keeps_what_a_dead_meter_could_not_teach_it()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 97);
        watched.Plant.Paste.Stretches[1].Leak.MoveTo(0.05);
        watched.Run(10);
        Assert.Equal(["leak"], watched.Standing);

        watched.Plant["FT102"].IsFailed = true;
        watched.Line.Relearn("engineer");
        watched.Run(70);
        watched.Plant["FT102"].IsFailed = false;
        watched.Plant.Paste.Stretches[1].Leak.MoveTo(0, FromMinutes(1));
        watched.Run(15);

        Assert.Empty(watched.Standing);
    }
}
