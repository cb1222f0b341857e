namespace HydroMonitor.Hydraulics.CoalWater;

/// <summary>The ground coal of a coal-water fuel.</summary>
/// <param name="Ash">A mass fraction.</param>
/// <param name="Volatiles">A mass fraction.</param>
/// <param name="Bimodality">Kapustin's index Γ of the particle size distribution.</param>
internal sealed record Coal(double Ash, double Volatiles, double Bimodality)
{
    /// <summary>After attrition in the line for T hours: Γ = Γ0·exp(0.00136 + 7.66e-6·T²).</summary>
    public Coal WornFor(TimeSpan time) =>
        this with { Bimodality = Bimodality * Math.Exp(0.00136 + (7.66e-6 * time.TotalHours * time.TotalHours)) };
}
