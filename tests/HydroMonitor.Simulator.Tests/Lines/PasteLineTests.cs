using static System.TimeSpan;

namespace HydroMonitor.Simulator.Tests.Lines;

public sealed class PasteLineTests
{
    private readonly Simulation _plant = new(seed: 3, "paste-1");

    [Fact]
    public void Each_seed_builds_a_line_near_its_drawing_but_not_on_it()
    {
        // Buckingham's equation gives a wall stress of 56.0 Pa at 60 m³/h: 23.2 bar over 1,550 m, and 3.5 bar more for 20 m of rise.
        const double drawn = 26.7e5;

        var shares = Enumerable.Range(0, 30).Select(seed =>
        {
            var plant = new Simulation(seed, "paste-1");
            plant.Step(FromMinutes(1));
            return plant.Paste.Pressure / drawn;
        }).ToArray();

        // The paste is up to 10 % off; the bore and the batch add a little.
        Assert.All(shares, share => Assert.InRange(share, 0.87, 1.13));
        Assert.True(shares.Max() - shares.Min() > 0.08);
    }

    [Fact]
    public void A_stiff_batch_reaches_each_stretch_when_the_flow_has_carried_it_there()
    {
        _plant.Step(FromMinutes(1));
        var before = Frictions();
        _plant.Paste.Stiffness.MoveTo(1.5);

        // At 0.94 m/s its front has passed the tap at 400 m, and is half-way to the one at 1,000 m.
        _plant.Step(FromSeconds(700 / 0.943));

        Assert.Equal([1.5, 1.25, 1, 1], Frictions().Zip(before, (now, then) => now / then), (a, b) => Math.Abs(a - b) < 0.05);
    }

    [Fact]
    public void A_plug_raises_its_own_stretchs_loss_until_the_pump_stalls_at_its_relief_valve()
    {
        _plant.Step(FromMinutes(1));
        var before = Frictions();
        _plant.Paste.Stretches[1].Plug(borePerHour: 0.4);

        _plant.Step(FromMinutes(30));
        var ratios = Frictions().Zip(before, (now, then) => now / then).ToArray();
        Assert.True(ratios[1] > 1 / 0.8);
        Assert.All([ratios[0], ratios[2]], ratio => Assert.InRange(ratio, 0.95, 1.05));

        _plant.Step(FromHours(2));
        Assert.InRange(_plant.Paste.Pressure, 46e5, 47.1e5);
        Assert.InRange(_plant["FT101"].Truth, 0, 6);
    }

    [Fact]
    public void A_restart_must_first_break_the_gel()
    {
        // Two hours multiply the yield stress by 1 + 2.5 (1 − e^−½) = 1.98. Then 4 τ L / D is 32.8 bar, and the rise takes 3.5 bar.
        Assert.InRange(RestartPeak(FromHours(2)) / 36.3e5, 0.87, 1.13);
        Assert.InRange(_plant["FT101"].Truth, 57, 63);
    }

    [Fact]
    public void After_a_night_at_rest_the_pump_cannot_move_it()
    {
        Assert.InRange(RestartPeak(FromHours(10)), 46e5, 47.1e5);
        Assert.Equal(0, _plant.Paste.Flow);
    }

    [Fact]
    public void A_stopped_pump_does_not_start_without_its_permit()
    {
        _plant.Registers["XY102"].Value = 0;
        _plant.Step(FromMinutes(1));
        Assert.True(_plant.Paste.Flow > 0);

        RestartPeak(FromMinutes(5));

        Assert.Equal(0, _plant["XS101"].Value);
    }

    [Fact]
    public void A_leak_and_a_drifting_tap_can_happen_at_once()
    {
        _plant.Paste.Stretches[2].Leak.MoveTo(0.1);
        _plant["PT102"].Drift.MoveTo(3);

        _plant.Step(FromMinutes(1));

        Assert.Equal(0.9, _plant["FT102"].Truth / _plant["FT101"].Truth, 6);
        Assert.InRange(_plant["PT102"].Value - _plant["PT102"].Truth, 2.5, 3.5);
    }

    private double[] Frictions() => [.. _plant.Paste.Stretches.Select(stretch => stretch.Loss.Friction)];

    private double RestartPeak(TimeSpan rest)
    {
        _plant.Paste.Controls.Run = false;
        _plant.Step(rest);
        _plant.Paste.Controls.Run = true;
        return _plant.Run(FromMinutes(5)).Max(_ => _plant.Paste.Pressure);
    }
}
