using static System.TimeSpan;

namespace HydroMonitor.Simulator.Tests.Lines;

public sealed class CoalLineTests
{
    private readonly Simulation _plant = new(seed: 3, "coal-1");

    public CoalLineTests() => _plant.Step(FromMinutes(2));

    private double MakeupShare => _plant["PDT213"].Truth / _plant["PDT212"].Truth;

    private double InletResistance => _plant["PDT224"].Truth / Math.Pow(_plant["FT201"].Truth, 2);

    [Fact]
    public void A_centrifugal_pump_gives_less_flow_against_more_pressure()
    {
        var (flow, pressure) = (_plant.Coal.Flow, _plant.Coal.Pressure);

        _plant.Coal.Backpressure.MoveTo(2e5);
        _plant.Step(FromMinutes(2));

        Assert.True(_plant.Coal.Flow < 0.9 * flow);
        Assert.True(_plant.Coal.Pressure > 1.1 * pressure);
    }

    [Fact]
    public void A_blocked_inlet_shows_in_the_inlets_drop_and_not_in_the_make_up_share()
    {
        var (share, resistance) = (MakeupShare, InletResistance);

        _plant.Coal.Suction.InletBlockage.MoveTo(2);
        _plant.Step(FromMinutes(2));

        Assert.Equal(2, InletResistance / resistance, tolerance: 0.03);
        Assert.Equal(share, MakeupShare, 6);
    }

    [Fact]
    public void A_blocked_pipe_raises_the_make_up_share_and_a_blocked_chamber_lowers_it()
    {
        var clean = MakeupShare;

        _plant.Coal.Suction.MakeupPipeBlockage.MoveTo(4);
        _plant.Step(FromSeconds(5));
        Assert.True(MakeupShare > 1.2 * clean);

        _plant.Coal.Suction.MakeupPipeBlockage.MoveTo(1);
        _plant.Coal.Suction.ChamberBlockage.MoveTo(4);
        _plant.Step(FromSeconds(5));
        Assert.True(MakeupShare < 0.8 * clean);
    }

    [Fact]
    public void Opening_the_make_up_gate_thins_the_mixture()
    {
        var density = _plant["DT201"].Truth;

        _plant.Registers["XY203"].Value = 1;
        _plant.Step(FromSeconds(30));

        Assert.Equal(100, _plant["ZT201"].Value);
        Assert.True(_plant["DT201"].Truth < density - 2);
    }

    [Fact]
    public void Run_too_slowly_it_lays_down_a_bed_that_speed_scours_away()
    {
        _plant.Coal.Controls.SetPoint.MoveTo(0.77);
        _plant.Step(FromMinutes(20));
        Assert.True(_plant.Coal.Stretches[0].BoreLost > 0.02);

        _plant.Coal.Controls.SetPoint.MoveTo(1);
        _plant.Step(FromMinutes(20));
        Assert.Equal(0, _plant.Coal.Stretches[0].BoreLost, 6);
    }
}
