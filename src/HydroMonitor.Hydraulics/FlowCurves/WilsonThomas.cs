using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Numerics;

namespace HydroMonitor.Hydraulics.FlowCurves;

/// <summary>
/// Turbulent flow of any flow curve (Wilson and Thomas): V/u* = VN/u* + 11.6·(α − 1) − 2.5·ln α − Ω. VN is the Newtonian velocity
/// at the wall's secant viscosity, α the area under the curve over that of the Newtonian triangle, and
/// Ω = −2.5·ln(1 − ξ) − 2.5·ξ·(1 + ξ/2) with ξ = τ0/τw.
/// </summary>
internal static class WilsonThomas
{
    // In Pa. A curve that starts with no stress at all gives any creeping flow an enormous Reynolds number.
    private const double LeastViscousStress = 1e-9;

    /// <summary>Laminar until the Metzner–Reed number 8ρV²/τw passes the onset and the turbulent law asks for more stress.</summary>
    public static PipeFlow Solve<TCurve>(TCurve curve, in PipeStream stream)
        where TCurve : IFlowCurve
    {
        var laminar = RabinowitschMooney.WallStress(curve, stream.NominalShearRate);
        var reynolds = 16 * stream.DynamicPressure / laminar;
        if (!(reynolds > Transition.Onset) || laminar <= curve.YieldStress + LeastViscousStress)
        {
            return stream.WithWallStress(laminar, turbulent: false);
        }

        var turbulent = Roots.Above(
            laminar, (curve, stream), static (s, stress) => Velocity(s.curve, s.stream, stress) - s.stream.Velocity);
        return stream.WithWallStress(Transition.Blend(laminar, turbulent, reynolds), turbulent > laminar);
    }

    private static double Velocity<TCurve>(TCurve curve, in PipeStream stream, double wallStress)
        where TCurve : IFlowCurve
    {
        var rate = curve.ShearRate(wallStress);
        var frictionVelocity = Math.Sqrt(wallStress / stream.Density);
        var newtonian = Colebrook.VelocityRatio(stream.Diameter * rate / frictionVelocity, stream.RelativeRoughness);
        var alpha = 2 * (1 - (curve.RateIntegral(wallStress) / (wallStress * rate)));
        var xi = curve.YieldStress / wallStress;
        return frictionVelocity * (newtonian + (11.6 * (alpha - 1)) + (2.5 * (Math.Log((1 - xi) / alpha) + (xi * (1 + (xi / 2))))));
    }
}
