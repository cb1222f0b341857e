using HydroMonitor.Hydraulics.Paste;

namespace HydroMonitor.Hydraulics.Tests.Paste;

public class ComparisonMethodTests
{
    // In a pipe of radius 1, this paste has θ = Q/π and G = 2/A.
    private static readonly Bingham Unit = new(1, 1);

    [Theory]
    [InlineData(0.022, "0.08")]
    [InlineData(0.00601, "0.15")]
    public void The_linear_form_reads_high_by_the_known_amounts(double theta, string excess) =>
        Check.Digits(excess, (SemenenkoKirichko.Gradient(Unit, 2, theta * Math.PI) / Buckingham.Gradient(Unit, 2, theta * Math.PI)) - 1);

    [Fact]
    public void The_linear_forms_terms_are_equal_at_twice_alpha_over_beta()
    {
        var (yield, viscous) = SemenenkoKirichko.Terms(Unit, 2, 2 * 1.2638 / 8.0136 * Math.PI);
        Check.Close(2 * 1.2638, yield);
        Check.Close(yield, viscous);
    }

    [Fact]
    public void The_linear_form_has_its_own_constants_for_a_creeping_flow() =>
        Check.Close((2 * 1.0178) + (39.976 * 0.001), SemenenkoKirichko.Gradient(Unit, 2, 0.001 * Math.PI));

    [Fact]
    public void The_truncated_form_is_Poiseuille_plus_four_thirds_of_the_yield_term() =>
        Check.Close(8 + (8.0 / 3), CoalSuspensionProcedure.Truncated(Unit, 2, Math.PI));

    [Fact]
    public void The_modernised_root_satisfies_its_quartic() => Check.Decades(1e-6, 1e4).ForAll(theta =>
    {
        var a = 2 / CoalSuspensionProcedure.Modernised(Unit, 2, theta * Math.PI);
        Assert.Equal(0, (7 * Math.Pow(a, 4)) - (12 * Math.Pow(a, 3)) + (6 * a * a) - ((4 + (12 * theta)) * a) + 3, 1e-9);
    });

    [Fact]
    public void The_modernised_equation_reads_up_to_twelve_per_cent_low()
    {
        var ratios = Enumerable.Range(1, 500).Select(i => i * 0.002 * Math.PI)
            .Select(flow => CoalSuspensionProcedure.Modernised(Unit, 2, flow) / Buckingham.Gradient(Unit, 2, flow));
        Check.Digits("0.88", ratios.Min());
    }

    [Fact]
    public void The_modernised_fit_and_its_limit_have_the_published_constants()
    {
        Check.Close(2 * (1.056 + 4.028), CoalSuspensionProcedure.ModernisedFit(Unit, 2, Math.PI));
        Check.Close(52.44, CoalSuspensionProcedure.YieldFreeVelocity(new(40, 0.15), 0.15));
    }

    [Fact]
    public void The_sizing_rule_puts_the_plug_at_a_third_of_the_radius()
    {
        var paste = new Bingham(5.3, 0.77);
        var bore = CoalSuspensionProcedure.PlugFlowBore(paste, 0.01);
        Check.Close(0.335, 4 * 5.3 / (bore * CoalSuspensionProcedure.Modernised(paste, bore, 0.01)), 0.003);
    }

    [Fact]
    public void The_layered_flow_is_the_integral_of_its_velocity_profile()
    {
        const double Radius = 0.04, Gradient = 200, K = 0.003, Tau = 3.72, Eta = 0.36;
        const int Rings = 200_000;
        var flow = Enumerable.Range(0, Rings).Select(i => (i + 0.5) * Radius / Rings).Sum(r =>
        {
            var at = Math.Max(r, Tau / Gradient);
            return 2 * Math.PI * r * Radius / Rings * Math.Sqrt(
                K / Eta * ((Gradient * ((Radius * Radius) - (at * at))) - (2 * Tau * (Radius - at))));
        });

        Check.Close(flow, KapustinLayers.Flow(new(Tau, Eta), 2 * Radius, Gradient, K));
        Check.Close(Gradient, KapustinLayers.Gradient(new(Tau, Eta), 2 * Radius, flow, K));
    }
}
