using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Pneumatic;
using HydroMonitor.Hydraulics.Settling;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: pneumatic</c>.</summary>
internal static class PneumaticReader
{
    private static readonly Bounds SolidsRates = new(1e-6, 1000);
    private static readonly Bounds Betas = new(1e-6, 100);

    public static IMedium? Read(Section medium)
    {
        var particle = ReadParticle(medium);
        var rate = medium["solids_rate"].Quantity(Dimension.MassFlow, SolidsRates with { Min = 0 }) ?? 0;
        var (observed, betas) = (medium["observed_saltation"], medium["wall_friction"]);
        if (observed.IsGiven && betas.IsGiven)
        {
            betas.Reject("cannot stand beside 'observed_saltation': each sets the critical velocity.");
        }

        var friction = observed.Section() is { } observation ? ReadObserved(observation, particle)
            : betas.Section() is { } stated ? ReadBetas(stated, particle)
            : null;
        return particle is null ? null : new PneumaticMedium(particle) { SolidsRate = rate, WallFriction = friction };
    }

    private static Particle? ReadParticle(Section medium)
    {
        var preset = medium["material"].OneOf(BulkMaterials.ByName.Keys) is { } name ? BulkMaterials.ByName[name] : null;
        Entry Key(string key) => medium["material"].IsGiven ? medium[key] : medium.Required(key);
        var size = Key("particle_size").Quantity(Dimension.Length, SettlingReader.ParticleSizes);
        var density = Key("solids_density").Quantity(Dimension.Density, new(10, 25_000));
        var settling = medium["settling_velocity"].Quantity(Dimension.Velocity, SettlingReader.SettlingVelocities);

        // A preset's settling velocity belongs to its own size and density.
        return (size ?? preset?.Size, density ?? preset?.Density) is ({ } d, { } rho)
            ? new(d, rho, settling ?? (size is null && density is null ? preset?.SettlingVelocity : null))
            : null;
    }

    private static WallFriction? ReadObserved(Section observed, Particle? particle)
    {
        var velocity = observed.Required("velocity").Quantity(Dimension.Velocity, new(0.5, 100));
        var rate = observed.Required("solids_rate").Quantity(Dimension.MassFlow, SolidsRates);
        var diameter = observed.Required("diameter").Quantity(Dimension.Length, new(0.001, 10));
        var roughness = observed["roughness"].Quantity(Dimension.Length, new(0, 0.01)) ?? 0;
        return (particle, velocity, rate, diameter) is ({ }, { } u, { } gs, { } bore)
            ? WallFriction.Observed(new(particle, gs, bore, roughness, Air.Standard), u)
            : null;
    }

    private static WallFriction? ReadBetas(Section betas, Particle? particle)
    {
        if (particle is null)
        {
            betas.AcceptAnyKeys();
            return null;
        }

        if (!Suspension.IsFineMaterial(particle))
        {
            return betas.Required("beta3").Number(Betas) is { } beta3 ? WallFriction.Coarse(beta3) : null;
        }

        var dense = betas["beta2"].Number(Betas);
        return betas.Required("beta1").Number(Betas) is { } beta1 ? new(beta1, dense ?? beta1) : null;
    }
}
