using CsCheck;
using HydroMonitor.Hydraulics.CoalWater;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Paste;

namespace HydroMonitor.Hydraulics.Tests.FlowCurves;

public class GeneralSolverTests
{
    private static readonly Gen<double> Stress = Check.Decades(0.01, 1000);
    private static readonly Gen<double> Viscosity = Check.Decades(0.001, 10);
    private static readonly Gen<double> Rate = Check.Decades(1e-3, 1e4);
    private static readonly Gen<double> Index = Check.Decades(0.1, 2);

    private static readonly Gen<IFlowCurve> Curves = Gen.OneOf(
        Gen.Select(Stress, Viscosity, Index, IFlowCurve (tau, k, n) => new HerschelBulkley(tau, k, n)),
        Gen.Select(Stress, Viscosity, IFlowCurve (tau, eta) => new Casson(tau, eta)),
        Gen.Select(Stress, Stress, Stress, IFlowCurve (a, b, c) => new TabulatedCurve([new(1, a), new(10, a + b), new(50, a + b + c)])),
        Gen.Select(Stress, Viscosity, Index, IFlowCurve (tau, eta, v) => new ScaledCurve<Casson>(new(tau, eta), v, 3)),
        Gen.Select(Gen.Int[-30, 30], Gen.Int[-20, 30], Gen.Int[-20, 20], Viscosity,
            IFlowCurve (a, b, c, slope) => new CoalWaterCurve(a / 10.0, b / 10.0, c / 100.0, slope)));

    [Fact]
    public void A_Herschel_Bulkley_paste_gives_the_reference_gradient() => Check.Digits(
        "1323.998", 4 * RabinowitschMooney.WallStress(new HerschelBulkley(30, 1.2, 0.6), Buckingham.NominalShearRate(0.15, 60.0 / 3600)) / 0.15);

    [Fact]
    public void It_equals_Buckinghams_root_however_the_straight_line_is_given() => Gen.Select(Stress, Viscosity, Rate).ForAll(sample =>
    {
        var (tau, eta, rate) = sample;
        var exact = Buckingham.WallStress(new(tau, eta), rate);
        Check.Close(exact, RabinowitschMooney.WallStress(new HerschelBulkley(tau, eta, 1), rate));
        Check.Close(exact, RabinowitschMooney.WallStress(new TabulatedCurve([new(2, tau + (2 * eta)), new(70, tau + (70 * eta))]), rate));
        Check.Close(exact, RabinowitschMooney.WallStress(new CoalWaterCurve(tau, eta, 0, eta), rate));
    });

    [Fact]
    public void It_equals_the_closed_form_for_a_power_law() => Gen.Select(Viscosity, Index, Rate).ForAll(sample =>
    {
        var (k, n, rate) = sample;
        Check.Close(k * Math.Pow(((3 * n) + 1) / (4 * n) * rate, n), RabinowitschMooney.WallStress(new HerschelBulkley(0, k, n), rate));
    });

    [Fact]
    public void It_equals_the_closed_form_for_Casson() => Gen.Select(Stress, Viscosity, Check.Decades(1e-4, 0.95)).ForAll(sample =>
    {
        var (tau, eta, xi) = sample;
        var rate = tau / xi / eta * (1 - (16 * Math.Sqrt(xi) / 7) + (4 * xi / 3) - (Math.Pow(xi, 4) / 21));
        Check.Close(tau / xi, RabinowitschMooney.WallStress(new Casson(tau, eta), rate));
    });

    [Fact]
    public void Flow_and_loss_invert_each_other() => Gen.Select(Curves, Check.Decades(13, 1e4)).ForAll(sample =>
    {
        var (curve, rate) = sample;
        Check.Close(rate, RabinowitschMooney.NominalShearRate(curve, RabinowitschMooney.WallStress(curve, rate)));
    });

    [Fact]
    public void Laminar_loss_rises_with_the_flow_wherever_there_is_any() => Gen.Select(Curves, Rate).ForAll(sample =>
    {
        var (curve, rate) = sample;
        var (slower, faster) = (RabinowitschMooney.WallStress(curve, rate), RabinowitschMooney.WallStress(curve, rate * 1.01));
        Assert.True(faster > slower || slower < 1e-9, $"{slower} then {faster}");
    });

    // By parts, ∫τᵏ·γ̇ dτ = (γ̇w·τwᵏ⁺¹ − ∫τᵏ⁺¹ dγ̇)/(k + 1), which needs nothing of a curve but its stress.
    [Fact]
    public void Each_curves_integrals_agree_with_a_plain_sum_over_its_stress() => Gen.Select(Curves, Check.Decades(10, 100)).ForAll(
        sample =>
        {
            const int Steps = 20_000;
            var (curve, rate) = sample;
            var wall = curve.Stress(rate);
            double Sum(int power) => Enumerable.Range(0, Steps).Select(i => (i + 0.5) / Steps)
                .Sum(u => (Math.Pow(wall, power) - Math.Pow(curve.Stress(rate * u * u), power)) * 2 * u * rate / Steps) / power;

            Check.Close(rate, curve.ShearRate(wall));
            Check.Close(Sum(1), curve.RateIntegral(wall), 1e-4);
            Check.Close(Sum(3), curve.FlowIntegral(wall), 1e-4);
        },
        count: 100);

    [Fact]
    public void The_velocity_profile_is_level_in_the_plug_and_a_parabola_outside()
    {
        var paste = new HerschelBulkley(40, 0.15, 1);
        var plug = 0.075 * 80 / (2 * 0.15) * 0.5 * 0.5;
        Check.Close(plug, RabinowitschMooney.Velocity(paste, 80, 0.15, 0));
        Check.Close(plug, RabinowitschMooney.Velocity(paste, 80, 0.15, 0.5));
        Check.Close(0.75 * plug, RabinowitschMooney.Velocity(paste, 80, 0.15, 0.75));
        Assert.Equal(0, RabinowitschMooney.Velocity(paste, 80, 0.15, 1));
    }

    [Fact]
    public void Wilson_and_Thomas_reduce_to_the_Newtonian_law() => Gen.Select(Check.Decades(1e-3, 30), Check.Decades(1e-7, 1e-3)).ForAll(sample =>
    {
        var stream = new PipeStream(sample.Item1, 0.1, sample.Item2, 1000);
        Check.Close(NewtonianFlow.Solve(stream, 0.002).Gradient, WilsonThomas.Solve(new HerschelBulkley(0, 0.002, 1), stream).Gradient);
    });

    // Their own form for a Bingham plastic: V/u* = 2.5·ln(ρ·D·u*/η) + 2.5·ln((1 − ξ)²/(1 + ξ)) + ξ·(14.1 + 1.25ξ).
    [Fact]
    public void Wilson_and_Thomas_agree_with_their_closed_form_for_a_Bingham_plastic()
    {
        const double Wall = 30, Xi = 0.2;
        var friction = Math.Sqrt(Wall / 1300);
        var velocity = friction * ((2.5 * Math.Log(1300 * 0.25 * friction / 0.02 * (1 - Xi) * (1 - Xi) / (1 + Xi))) + (Xi * (14.1 + (1.25 * Xi))));

        var flow = WilsonThomas.Solve(new HerschelBulkley(Wall * Xi, 0.02, 1), new PipeStream(velocity, 0.25, 0, 1300));

        Check.Close(4 * Wall / 0.25, flow.Gradient, 0.01);
        Assert.Equal(FlowRegime.Turbulent, flow.Regime);
    }
}
