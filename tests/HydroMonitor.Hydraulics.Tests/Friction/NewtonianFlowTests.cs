using HydroMonitor.Hydraulics.Friction;

namespace HydroMonitor.Hydraulics.Tests.Friction;

public class NewtonianFlowTests
{
    [Fact]
    public void Colebrook_gives_the_reference_factor() => Check.Digits("0.018513866", Colebrook.FrictionFactor(1e5, 1e-4));

    [Fact]
    public void The_factor_satisfies_Colebrooks_equation() =>
        CsCheck.Gen.Select(Check.Decades(1000, 1e12), Check.Decades(1e-12, 0.1)).ForAll(sample =>
        {
            var (reynolds, roughness) = sample;
            var root = Math.Sqrt(Colebrook.FrictionFactor(reynolds, roughness));
            Check.Close(1 / root, -2 * Math.Log10((roughness / 3.7) + (2.51 / (reynolds * root))), 1e-12);
        });

    // Figures quoted from McKeon et al., J. Fluid Mech. 511 (2004), about a decade apart. The `friction` benchmark takes their whole table.
    [Theory]
    [InlineData(1013, 0.06707, 0.06)]
    [InlineData(10_900, 0.03088, 0.03)]
    [InlineData(120_000, 0.01686, 0.03)]
    [InlineData(1_050_000, 0.01198, 0.04)]
    public void It_agrees_with_friction_measured_in_a_smooth_pipe(double reynolds, double measured, double tolerance)
    {
        var stream = new PipeStream(Velocity: reynolds, Diameter: 1, Roughness: 0, Density: 1);
        Check.Close(measured, NewtonianFlow.Solve(stream, viscosity: 1).Gradient / stream.DynamicPressure, tolerance);
    }
}
