using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Hydraulics.Settling;

namespace HydroMonitor.Hydraulics.Tests.Settling;

public class SettlingMediumTests
{
    private static readonly Pipe Metre = new(1, 0.25, Roughness: 0.05e-3);
    private static readonly SettlingMedium Coal = new(1100, new Particle(0.002, 1500, 0.13));
    private static readonly FlowConditions ThreeMetresASecond = new(3 * Metre.Area);

    [Fact]
    public void Durand_gives_the_reference_gradient()
    {
        Check.Digits("534.75", Coal.Loss(Metre, ThreeMetresASecond).Friction);
        Assert.Empty(Coal.Warnings(Metre, ThreeMetresASecond));
    }

    [Fact]
    public void When_the_density_meter_reads_water_the_loss_is_waters() =>
        Check.Digits("269.11", Coal.Loss(Metre, ThreeMetresASecond with { Density = 1000 }).Friction);

    [Fact]
    public void Wilson_gives_the_reference_deposit_velocities()
    {
        Check.Digits("5.07", DepositVelocity.Wilson(0.5, 1.65, 0.001));
        Check.Digits("1.439", Coal.CriticalVelocity(Metre, ThreeMetresASecond)!.Value);
    }

    // Water at 5.07 m/s in this smooth pipe has f = 0.00999.
    [Fact]
    public void The_cap_binds_for_sand_in_a_wide_pipe() => Check.Close(
        Math.Pow(0.018 / 0.00999, 0.13) * Math.Sqrt(2 * 9.80665 * 0.5 * 1.65),
        new SettlingMedium(1200, new Particle(0.001, 2650)).CriticalVelocity(new Pipe(1, 0.5), new(1))!.Value,
        1e-3);

    [Fact]
    public void Fine_solids_flow_as_a_heavier_water()
    {
        var silt = new SettlingMedium(1330, new Particle(0.1e-3, 2650));
        Check.Close(269.11 * 1.33, silt.Loss(Metre, ThreeMetresASecond).Friction, 1e-4);
        Check.Close(1.15 * Math.Sqrt(1.65 * 9.80665 * 0.25), silt.CriticalVelocity(Metre, ThreeMetresASecond)!.Value);
    }

    [Fact]
    public void Below_the_deposit_velocity_it_warns_and_the_loss_stays_bounded()
    {
        var warning = Assert.Single(Coal.Warnings(Metre, new(Metre.Area)));
        Assert.StartsWith(
            "Velocity 1 m/s is outside the range of Durand's correlation (at least 1.439 m/s)", warning, StringComparison.Ordinal);
        Assert.True(Coal.Loss(Metre, new(1e-9)).Friction < Coal.Loss(Metre, new(1.44 * Metre.Area)).Friction);
    }

    [Fact]
    public void A_small_grain_settles_by_Stokess_law() =>
        Check.Close(1650 * 9.80665 * 1e-10 / (18 * 0.001), new Particle(1e-5, 2650).SettlingVelocityIn(1000, 0.001), 0.01);
}
