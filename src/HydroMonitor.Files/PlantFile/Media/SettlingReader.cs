using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Settling;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: settling</c>.</summary>
internal static class SettlingReader
{
    public static Bounds ParticleSizes { get; } = new(1e-7, 0.3);

    public static Bounds SettlingVelocities { get; } = new(1e-7, 100);

    public static IMedium? Read(Section medium)
    {
        if (!medium["density"].IsGiven || !medium["concentration"].IsGiven)
        {
            medium.Required("solids_density");
        }

        var slurry = Slurry.Read(medium);
        var size = medium.Required("particle_size").Quantity(Dimension.Length, ParticleSizes);
        var settling = medium["settling_velocity"].Quantity(Dimension.Velocity, SettlingVelocities);
        var viscosity = medium["carrier_viscosity"].Quantity(Dimension.Viscosity, new(1e-5, 10)) ?? Physics.WaterViscosity;
        var factor = medium["deposit_factor"].Number(new(0.1, 10)) ?? SettlingMedium.UsualDepositFactor;
        return (slurry, size) is ({ Solids: { } solids, GrainDensity: { } grain }, { } known)
            ? new SettlingMedium(slurry.Density, new Particle(known, grain, settling), solids.CarrierDensity)
            {
                Solids = solids,
                CarrierViscosity = viscosity,
                DepositFactor = factor,
            }
            : null;
    }
}
