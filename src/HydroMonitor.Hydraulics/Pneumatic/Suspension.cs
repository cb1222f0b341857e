using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Settling;

namespace HydroMonitor.Hydraulics.Pneumatic;

/// <summary>Solids and air at one cross-section of a pipe, in SI.</summary>
/// <param name="Particle">With its settling velocity in standard air.</param>
/// <param name="SolidsRate">In kg/s.</param>
internal readonly record struct Suspension(Particle Particle, double SolidsRate, double Diameter, double Roughness, Air Air)
{
    private const double LargestFineReynolds = 6;

    public double SettlingVelocity => Particle.SettlingVelocityIn(Air.Standard.Density, Air.Standard.Viscosity);

    /// <summary>
    /// Re_s = d·W/ν, in standard air, where W is stated. It classes the material, which must not turn from fine to coarse along a pipe.
    /// </summary>
    public double ParticleReynolds => Particle.Size * SettlingVelocity * Air.Standard.Density / Air.Standard.Viscosity;

    public bool IsFine => ParticleReynolds <= LargestFineReynolds;

    /// <summary>r = ρs/ρ.</summary>
    public double DensityRatio => Particle.Density / Air.Density;

    public static bool IsFineMaterial(Particle particle) => (default(Suspension) with { Particle = particle }).IsFine;

    /// <summary>α = Gs/(ρs·Q), the volume of solids for each volume of air. At 1 the solids are all but packed, and it is held there.</summary>
    public double Loading(double velocity) =>
        SolidsRate > 0 ? Math.Min(1, SolidsRate / (Particle.Density * velocity * Physics.CircleArea(Diameter))) : 0;

    public PipeStream AirStream(double velocity) => new(velocity, Diameter, Roughness, Air.Density);

    public PipeFlow AirAlone(double velocity) => NewtonianFlow.Solve(AirStream(velocity), Air.Viscosity);
}
