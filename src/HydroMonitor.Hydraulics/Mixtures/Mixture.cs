namespace HydroMonitor.Hydraulics.Mixtures;

/// <summary>Solids in a carrier liquid (coal suspension procedure 1–3; Kapustin 5.7–5.11). Densities in kg/m³, fractions from 0 to 1.</summary>
internal readonly record struct Mixture(double SolidsDensity, double CarrierDensity = Physics.WaterDensity)
{
    /// <summary>a = ρs/ρw − 1.</summary>
    public double SubmergedRatio => (SolidsDensity / CarrierDensity) - 1;

    /// <summary>ρ = 1/(Cm/ρs + (1 − Cm)/ρw).</summary>
    public double Density(double massFraction) => 1 / ((massFraction / SolidsDensity) + ((1 - massFraction) / CarrierDensity));

    /// <summary>Cv = (ρ − ρw)/(ρs − ρw), held between 0 and 1: a density meter can read below the carrier.</summary>
    public double VolumeFraction(double density) => Math.Clamp((density - CarrierDensity) / (SolidsDensity - CarrierDensity), 0, 1);

    public double MassFraction(double density)
    {
        var solids = VolumeFraction(density);
        return solids * SolidsDensity / double.Lerp(CarrierDensity, SolidsDensity, solids);
    }

    /// <summary>Dry solids carried, ρs·Cv·Q, in kg/s.</summary>
    public double Throughput(double density, double flow) => SolidsDensity * VolumeFraction(density) * flow;

    /// <summary>A porous grain whose pores have filled: ρs' = ρs + m·ρw.</summary>
    public double SoakedGrainDensity(double porosity) => SolidsDensity + (porosity * CarrierDensity);

    /// <summary>The same grains with their pore water counted as carrier. It has the density of ρs' at Cm' = Cm·ρs'/ρs.</summary>
    public Mixture WithoutPores(double porosity) => this with { SolidsDensity = SolidsDensity / (1 - porosity) };
}
