using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Mixtures;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>What a liquid medium is made of. Any two of its density, its concentration and its solids' density give the third.</summary>
/// <param name="Solids">With any pore water counted as carrier, so that its concentration and throughput are those of dry solids.</param>
/// <param name="GrainDensity">Of a grain with its pores full, which is what settles.</param>
internal sealed record Slurry(double Density, Mixture? Solids, double? Concentration, double? GrainDensity)
{
    private const double DensestSolid = 25_000;
    private const double Disagreement = 0.02;

    /// <summary>Null after a mistake.</summary>
    public static Slurry? Read(Section medium)
    {
        var carrier = medium["carrier_density"].Quantity(Dimension.Density, new(500, 3000)) ?? Physics.WaterDensity;
        var grains = medium["solids_density"].Quantity(Dimension.Density, new(carrier, DensestSolid, ExcludesMin: true));
        var porosity = medium["porosity"].Quantity(Dimension.Fraction, new(0, 0.6)) ?? 0;
        var concentration = medium["concentration"].Quantity(Dimension.Fraction, new(0, 0.95, ExcludesMin: true));
        var isImplied = medium["concentration"].IsGiven && medium["solids_density"].IsGiven;
        var entry = isImplied ? medium["density"] : medium.Required("density");
        if (medium["porosity"].IsGiven)
        {
            medium.Required("solids_density");
        }

        if (grains is not { } dry)
        {
            return entry.Quantity(Dimension.Density, new(100, DensestSolid)) is { } alone
                ? FromDensity(entry, alone, concentration, carrier)
                : null;
        }

        var porous = new Mixture(dry, carrier);
        var (solids, soaked) = (porous.WithoutPores(porosity), porous.SoakedGrainDensity(porosity));
        var stated = entry.Quantity(Dimension.Density, new(carrier, soaked));
        var implied = concentration is { } fraction ? solids.Density(fraction) : (double?)null;
        if (Math.Abs((stated / implied ?? 1) - 1) > Disagreement)
        {
            entry.Warn($"differs from the {implied:0} kg/m3 that 'concentration' and 'solids_density' give.");
        }

        return (stated ?? implied) is { } density ? new(density, solids, concentration ?? solids.MassFraction(density), soaked) : null;
    }

    private static Slurry? FromDensity(Entry entry, double density, double? concentration, double carrier)
    {
        if (concentration is not { } fraction)
        {
            return new(density, null, null, null);
        }

        var grains = fraction / ((1 / density) - ((1 - fraction) / carrier));
        if (density <= carrier || grains is <= 0 or > DensestSolid)
        {
            entry.Reject($"cannot be reached by any solids at a concentration of {fraction * 100:0.#} % by mass.");
            return null;
        }

        return new(density, new(grains, carrier), fraction, grains);
    }
}
