namespace HydroMonitor.Hydraulics.Settling;

/// <param name="Size">The mean diameter in m.</param>
/// <param name="Density">In kg/m³.</param>
/// <param name="SettlingVelocity">In still carrier, in m/s; null to have it computed.</param>
internal sealed record Particle(double Size, double Density, double? SettlingVelocity = null)
{
    /// <summary>As stated, or else for a natural grain (Ferguson and Church): W = a·g·d²/(18ν + √(0.75·a·g·d³)).</summary>
    public double SettlingVelocityIn(double fluidDensity, double viscosity)
    {
        if (SettlingVelocity is { } stated)
        {
            return stated;
        }

        var weight = ((Density / fluidDensity) - 1) * Physics.Gravity * Size * Size;
        return weight / ((18 * viscosity / fluidDensity) + Math.Sqrt(0.75 * weight * Size));
    }
}
