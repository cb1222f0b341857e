using HydroMonitor.Hydraulics.CoalWater;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Mixtures;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Tests.CoalWater;

public class CoalWaterTests
{
    private static readonly Mixture Solids = new(1325);
    private static readonly CoalWaterMedium Fuel = new(Solids.Density(0.645), 0.645, new(0.25, 0.25, 2)) { Solids = Solids };
    private static readonly IOperatingWindow Window = ((IMedium)Fuel).Window!;
    private static readonly Pipe Pipe = new(1, 0.1);
    private static readonly FlowConditions InWindow = new(0.15 * Pipe.Area);

    [Theory]
    [InlineData(1.8, "3.801")]
    [InlineData(5.4, "8.881")]
    [InlineData(9, "11.756")]
    public void The_regression_gives_the_reference_stresses(double rate, string stress) =>
        Check.Digits(stress, Fuel.CurveAt(default).Stress(rate));

    [Theory]
    [InlineData(0.62, "2.88", "0.55")]
    [InlineData(0.645, "5.22", "0.78")]
    [InlineData(0.67, "16.81", "2.01")]
    public void The_Bingham_equivalent_is_the_reference_one(double concentration, string yieldStress, string viscosity)
    {
        var paste = new CoalWaterMedium(1188, concentration, new(0.25, 0.45, 2)).BinghamEquivalent(0.1, default);
        Check.Digits(yieldStress, paste.YieldStress);
        Check.Digits(viscosity, paste.PlasticViscosity);
    }

    [Fact]
    public void Everywhere_in_its_range_the_curve_is_never_negative_never_falls_and_never_jumps()
    {
        var curves = from concentration in new[] { 0.62, 0.63, 0.645, 0.66, 0.67 }
                     from ash in new[] { 0.15, 0.2, 0.25, 0.3, 0.35 }
                     from volatiles in new[] { 0.05, 0.15, 0.25, 0.35, 0.45 }
                     from bimodality in new[] { 1, 1.5, 2, 2.5, 3 }
                     select new KapustinRegression(new(ash, volatiles, bimodality)).CurveAt(concentration);
        Assert.All(curves, curve =>
        {
            Assert.True(curve.Stress(0) >= 0 && curve.BinghamEquivalent.PlasticViscosity > 0);
            Assert.All(Enumerable.Range(0, 120), i => Assert.InRange(curve.Stress((i + 1) / 10.0) - curve.Stress(i / 10.0), 0, 1.5));
        });
    }

    [Theory]
    [InlineData(4, "1.255")]
    [InlineData(7, "0.998")]
    [InlineData(12, "0.506")]
    public void Acidity_scales_the_curve(double ph, string factor) => Check.Digits(factor, StressRatio(Fuel, new(0, Ph: ph)));

    [Theory]
    [InlineData(3, 3.23)]
    [InlineData(7.5, 2.49)]
    [InlineData(20, 1)]
    [InlineData(50, 0.71)]
    public void Temperature_scales_the_curve_by_the_measured_table(double temperature, double factor) =>
        Check.Close(factor, StressRatio(Fuel, new(0, Temperature: temperature)));

    [Fact]
    public void A_plasticiser_thins_the_fuel() =>
        Check.Close(1 / 5.75, StressRatio(Fuel with { Plasticiser = Plasticiser.Dofen }, default));

    [Fact]
    public void A_live_density_moves_the_concentration() => Check.Close(
        new CoalWaterMedium(1195, 0.66, Fuel.Coal).YieldStress(default), Fuel.YieldStress(new(0, Density: Solids.Density(0.66))));

    [Fact]
    public void Attrition_gives_the_reference_bimodality() =>
        Check.Digits("3.16", new Coal(0.25, 0.25, 3.14).WornFor(TimeSpan.FromHours(27.8)).Bimodality);

    [Fact]
    public void Water_dilutes_the_heating_value_and_takes_heat_to_evaporate() =>
        Check.Close(1000 * (((22_000 + 244.2) * 64.5 / 90) - (24.42 * 35.5)), new HeatingValue(22e6, 0.1).AtWaterContent(0.355));

    [Fact]
    public void Inside_its_window_nothing_is_reported()
    {
        Assert.False(Window.IsBreached(Pipe, InWindow));
        Assert.False(Window.IsBreached(Pipe, new(Flow: 0)));
        Assert.Empty(Window.Explain(Pipe, InWindow));
    }

    [Theory]
    [InlineData(2, 20, 8, "Shear rate 8V/D 24 1/s is outside the operating window (8 to 20 1/s).")]
    [InlineData(1, 20, 10, "pH 10 is outside the operating window (7 to 9).")]
    [InlineData(1, 5, 7, "Stress at 9 1/s 33.56 Pa is outside the operating window (at most 20 Pa).")]
    [InlineData(1, 0.5, 8, "Temperature 0.5 °C is outside the operating window (at least 1 °C).")]
    public void A_breach_of_the_window_names_the_value_and_the_limit(double flowFactor, double temperature, double ph, string sentence)
    {
        var conditions = new FlowConditions(InWindow.Flow * flowFactor, Temperature: temperature, Ph: ph);
        Assert.True(Window.IsBreached(Pipe, conditions));
        Assert.Contains(sentence, Window.Explain(Pipe, conditions), StringComparison.Ordinal);
    }

    [Fact]
    public void A_composition_beyond_the_regression_is_named() => Assert.Contains(
        "Ash 40 % is outside the range of Kapustin's regression (15 to 35 %); the nearest limit is used.",
        new CoalWaterMedium(1188, 0.645, new(0.4, 0.25, 2)).Warnings(Pipe, InWindow));

    [Fact]
    public void Where_the_regression_has_no_stress_the_flow_is_laminar_and_a_warning_says_so()
    {
        var (thin, creeping) = (new CoalWaterMedium(1188, 0.645, new(0.35, 0.08, 1)), new FlowConditions(1e-3 * Pipe.Area));
        Assert.Equal(FlowRegime.Laminar, thin.Loss(Pipe, creeping).Regime);
        Assert.Contains(thin.Warnings(Pipe, creeping), warning => warning.EndsWith("no friction there.", StringComparison.Ordinal));
    }

    private static double StressRatio(CoalWaterMedium fuel, FlowConditions conditions) =>
        fuel.CurveAt(conditions).Stress(5) / Fuel.CurveAt(default).Stress(5);
}
