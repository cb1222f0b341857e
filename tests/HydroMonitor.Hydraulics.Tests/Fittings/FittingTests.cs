using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Tests.Fittings;

public class FittingTests
{
    private static readonly BinghamMedium Fuel = new(1148, 5.3, 0.77);

    [Fact]
    public void Kapustins_correlations_give_the_reference_losses()
    {
        Check.Digits("416.21", Fuel.Loss(new Bend(0.05, Math.PI / 2), new(3e-4)).Friction);
        Check.Digits("540.07", Fuel.Loss(new Bend(0.05, Math.PI, Radius: 0.075), new(3e-4)).Friction);
        Check.Digits("73.44", Fuel.Loss(new Valve(0.05), new(3e-4)).Friction);
        Assert.Empty(Fuel.Warnings(new Bend(0.05, Math.PI, Radius: 0.075), new(3e-4)));
    }

    [Fact]
    public void Outside_their_range_a_bend_is_a_length_of_pipe_and_says_so()
    {
        var (paste, conditions) = (new BinghamMedium(1800, 40, 0.15), new FlowConditions(60.0 / 3600));

        Check.Close(1494.031 * 4.2 * 0.15, paste.Loss(new Bend(0.15, Math.PI / 2), conditions).Friction);
        Check.Close(1494.031 * 4.2 * 0.15 / 0.86, paste.Loss(new Bend(0.15, Math.PI, Radius: 0.15), conditions).Friction);
        Assert.Contains(
            "Yield stress 40 Pa is outside the range of Kapustin's fitting correlations (2 to 16.5 Pa); an equivalent length is used.",
            paste.Warnings(new Bend(0.15, Math.PI / 2), conditions));
    }

    // Unbounded, this one bend would lose 16 bar, where a metre of its pipe loses 43 313 Pa.
    [Fact]
    public void Near_its_pole_the_return_bend_is_held_at_three_equivalent_lengths_and_says_so()
    {
        var (syrup, bend) = (new BinghamMedium(1148, 2.7, 2.2), new Bend(0.05, Math.PI, Radius: 0.05));

        Check.Close(3 * 4.2 * 0.05 / 0.86 * 43_313.31, syrup.Loss(bend, new(3e-3)).Friction);
        Assert.Contains("runs wild", Assert.Single(syrup.Warnings(bend, new(3e-3))), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweeping_bend_loses_at_least_what_its_own_length_of_pipe_would() =>
        Check.Close(
            Fuel.Loss(new Pipe(3 * Math.PI, 0.3), new(0.01)).Friction, Fuel.Loss(new Bend(0.3, Math.PI, Radius: 3), new(0.01)).Friction);

    [Fact]
    public void In_turbulent_flow_a_fitting_loses_its_coefficient_in_velocity_heads()
    {
        var valve = new Valve(0.1, LossCoefficient: 2.5);
        Check.Close(2.5 * 1000 * 2 * 2 / 2, new NewtonianMedium(1000, 0.001).Loss(valve, new(2 * valve.Area)).Friction);
    }
}
