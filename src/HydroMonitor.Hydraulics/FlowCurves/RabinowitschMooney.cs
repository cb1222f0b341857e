using HydroMonitor.Hydraulics.Numerics;

namespace HydroMonitor.Hydraulics.FlowCurves;

/// <summary>Laminar pipe flow of any flow curve: 8V/D = (4/τw³)·∫τ²·γ̇ dτ. It is the limit of Kapustin's ring-by-ring method (3.3).</summary>
internal static class RabinowitschMooney
{
    // Far below anything measurable, and large enough that its cube is still a number.
    private const double LeastStress = 1e-30;

    /// <summary>8V/D in 1/s, at a wall stress in Pa.</summary>
    public static double NominalShearRate<TCurve>(TCurve curve, double wallStress)
        where TCurve : IFlowCurve =>
        wallStress > Math.Max(curve.YieldStress, LeastStress / 2)
            ? 4 * curve.FlowIntegral(wallStress) / (wallStress * wallStress * wallStress)
            : 0;

    /// <summary>The wall stress in Pa that drives a given 8V/D; at rest, the yield stress.</summary>
    public static double WallStress<TCurve>(TCurve curve, double nominalShearRate)
        where TCurve : IFlowCurve
    {
        if (nominalShearRate <= 0)
        {
            return curve.YieldStress;
        }

        // No ring shears faster than the wall, so the wall's rate is at least three quarters of 8V/D.
        var least = Math.Max(curve.Stress(0.75 * nominalShearRate), LeastStress);
        return Roots.Above(least, (curve, nominalShearRate), static (s, stress) => NominalShearRate(s.curve, stress) - s.nominalShearRate);
    }

    /// <summary>The velocity in m/s at a share of the radius, from 0 on the axis to 1 at the wall.</summary>
    public static double Velocity(IFlowCurve curve, double wallStress, double diameter, double radiusShare) =>
        wallStress > 0 ? diameter / 2 / wallStress * (curve.RateIntegral(wallStress) - curve.RateIntegral(wallStress * radiusShare)) : 0;
}
