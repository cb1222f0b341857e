namespace HydroMonitor.Hydraulics.Pneumatic;

/// <summary>The saltation velocity (Rizk), in m/s: Gs/(ρ·U·area) = 10^−(1440d + 1.96)·(U/√(gD))^(1100d + 2.5), with d in m.</summary>
internal static class Rizk
{
    public static double SaltationVelocity(in Suspension suspension)
    {
        var size = suspension.Particle.Size;
        var unitFroude = Math.Sqrt(Physics.Gravity * suspension.Diameter);
        var loading = suspension.SolidsRate / (suspension.Air.Density * unitFroude * Physics.CircleArea(suspension.Diameter));
        return unitFroude * double.Exp10((Math.Log10(loading) + (1440 * size) + 1.96) / ((1100 * size) + 3.5));
    }
}
