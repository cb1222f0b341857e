namespace HydroMonitor.Hydraulics.CoalWater;

/// <summary>The net heating value of a coal, in J/kg, at the moisture (a mass fraction) at which it was measured.</summary>
internal sealed record HeatingValue(double Value, double Moisture)
{
    private const double HeatOfEvaporation = 2.442e6;

    /// <summary>At another water content W: (Q1 + 2442·W1)·(1 − W)/(1 − W1) − 2442·W, in kJ/kg.</summary>
    public double AtWaterContent(double water) =>
        ((Value + (HeatOfEvaporation * Moisture)) * (1 - water) / (1 - Moisture)) - (HeatOfEvaporation * water);
}
