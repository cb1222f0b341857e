using CsCheck;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Hydraulics.Settling;

namespace HydroMonitor.Hydraulics.Tests.Media;

public class EveryMediumTests
{
    private static readonly Gen<double> Stress = Gen.OneOf(Gen.Const(0.0), Check.Decades(1e-3, 1e6));
    private static readonly Gen<double> Viscosity = Check.Decades(1e-6, 1e6);
    private static readonly Gen<double> Share = Check.Decades(0.01, 1);
    private static readonly Gen<Particle> Particles =
        Gen.Select(Check.Decades(1e-7, 0.3), Check.Decades(1001, 25_000), (d, rho) => new Particle(d, rho));

    private static readonly Gen<IMedium> Viscous = Gen.OneOf(
        Gen.Select(Stress, Viscosity, IMedium (tau, eta) => new BinghamMedium(1500, tau, eta) { Sensitivity = new(20, 50) }),
        Viscosity.Select(IMedium (eta) => new NewtonianMedium(1000, eta)),
        Gen.Select(
            Stress, Viscosity, Check.Decades(0.05, 2), IMedium (tau, k, n) => new FlowCurveMedium<HerschelBulkley>(1500, new(tau, k, n))),
        Gen.Select(Stress, Viscosity, IMedium (tau, eta) => new FlowCurveMedium<Casson>(1500, new(tau, eta))),
        Gen.Select(Viscosity, Viscosity, IMedium (a, b) => new FlowCurveMedium<TabulatedCurve>(1500, new([new(1, a), new(100, a + b)]))),
        Gen.Select(Share, Share, Check.Decades(0.5, 5),
            IMedium (ash, volatiles, bimodality) =>
                new CoalWaterMedium(1188, 0.645, new(ash, volatiles, bimodality)) { Solids = new(1325) }));

    private static readonly Gen<IMedium> Any = Gen.OneOf(
        Viscous,
        Particles.Select(IMedium (particle) => new SettlingMedium(1100, particle)),
        Particles.Select(IMedium (particle) => new PneumaticMedium(particle)),
        Gen.Select(Particles, Check.Decades(1e-6, 100), IMedium (particle, beta) =>
            new PneumaticMedium(particle) { WallFriction = new(beta, beta) }));

    private static readonly Gen<RouteElement> Elements =
        Gen.Select(Gen.Int[0, 3], Check.Decades(0.001, 10), Check.Decades(0.01, 2e6), Gen.Int[-4, 4],
        RouteElement (kind, bore, length, step) => kind switch
        {
            0 => new Valve(bore),
            1 => new Bend(bore, (Math.Abs(step) + 1) * Math.PI / 4, length),
            _ => new Pipe(length, bore, length * step / 4, bore * Math.Abs(step) / 40),
        });

    private static readonly Gen<FlowConditions> Conditions = Gen.Select(
        Gen.OneOf(Gen.Const(0.0), Check.Decades(1e-15, 1e3), Check.Decades(1e-4, 1)),
        Gen.Int[-100, 5000], Gen.Int[-300, 1000], Gen.Int[-1, 15], Gen.OneOf(Gen.Const(0.0), Check.Decades(1e-9, 1e3)), Gen.Int[-200_000, 1_000_000],
        (flow, density, temperature, ph, solids, outlet) => new FlowConditions(flow, density, temperature, ph, solids, outlet));

    [Fact]
    public void From_rest_to_far_outside_its_range_every_answer_is_a_number() => Gen.Select(Any, Elements, Conditions).ForAll(
        sample =>
        {
            var (medium, element, conditions) = sample;
            var loss = medium.Loss(element, conditions);
            Assert.True(
                loss.Friction >= 0 && double.IsFinite(loss.Total + loss.Velocity + medium.YieldStress(conditions)), loss.ToString());
            Assert.True(element is not Pipe pipe || double.IsFinite(medium.CriticalVelocity(pipe, conditions) ?? 0));
            Assert.DoesNotContain(medium.Warnings(element, conditions), warning => warning.Contains("NaN", StringComparison.Ordinal));
        },
        count: 40_000);

    [Fact]
    public void A_viscous_mediums_loss_never_falls_as_the_flow_rises() =>
        Gen.Select(Viscous, Check.Decades(0.02, 1), Check.Decades(1e-3, 20)).ForAll(
            sample =>
            {
                var (medium, bore, velocity) = sample;
                var pipe = new Pipe(1, bore);
                var (slower, faster) = (medium.Loss(pipe, new(velocity * pipe.Area)), medium.Loss(pipe, new(1.02 * velocity * pipe.Area)));

                // Wilson and Thomas's law can dip where the wall's stress passes a sharp corner of a table.
                var mayDip = medium is FlowCurveMedium<TabulatedCurve> && faster.Regime == FlowRegime.Turbulent;
                Assert.True(mayDip || faster.Friction >= slower.Friction - 1e-12, $"{slower} then {faster}");
            },
            count: 20_000);

    [Fact]
    public void The_calls_of_a_scan_allocate_nothing() => Gen.Select(Any, Elements, Conditions).ForAll(
        sample =>
        {
            var (medium, element, conditions) = sample;
            RouteElement[] route = [element];
            long Scan()
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                RouteWalker.Walk(medium, route, conditions);
                medium.YieldStress(conditions);
                medium.Window?.IsBreached(element as Pipe, conditions);
                _ = element is Pipe pipe ? medium.CriticalVelocity(pipe, conditions) : null;
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            // The first call may load types.
            Assert.Equal(0, Math.Min(Scan(), Scan()));
        },
        count: 500);

    [Fact]
    public void A_density_reading_changes_the_lift_but_no_rheology_that_was_not_stated()
    {
        var (paste, pipe) = (new BinghamMedium(1800, 40, 0.15), new Pipe(1, 0.15, Rise: 1));
        var heavier = new FlowConditions(60.0 / 3600, Density: 1880);

        Check.Close(1494.031, paste.Loss(pipe, heavier).Friction);
        Check.Close(1880 * 9.80665, paste.Loss(pipe, heavier).StaticHead);
        Check.Close(2 * 1494.031, (paste with { Sensitivity = new(DoublingDensity: 80) }).Loss(pipe, heavier).Friction);
    }

    [Fact]
    public void Cooling_thickens_the_viscous_part_and_leaves_the_yield_stress()
    {
        var (pipe, cold) = (new Pipe(1, 0.15), new FlowConditions(0.01, Temperature: 5));
        var expected = new BinghamMedium(1800, 40, 0.15 * Math.Pow(4, 0.74)).Loss(pipe, new(0.01)).Friction;

        Check.Close(expected, new BinghamMedium(1800, 40, 0.15).Loss(pipe, cold).Friction);
        Check.Close(expected, new FlowCurveMedium<HerschelBulkley>(1800, new(40, 0.15, 1)).Loss(pipe, cold).Friction);
    }

    [Fact]
    public void A_wall_shear_rate_beyond_the_measured_curve_is_named() => Assert.Equal(
        ["Wall shear rate 80 1/s is outside the range of the measured flow curve (1 to 50 1/s); the curve is extrapolated."],
        new NewtonianMedium(1000, 1) { MeasuredShearRates = (1, 50) }.Warnings(new Pipe(1, 0.1), new(Physics.CircleArea(0.1))));
}
