namespace HydroMonitor.Hydraulics.FlowCurves;

/// <summary>√τ = √τ0 + √(η·γ̇), with η in Pa·s.</summary>
internal readonly record struct Casson(double YieldStress, double Viscosity) : IFlowCurve
{
    public double Stress(double shearRate) => YieldStress + (Viscosity * shearRate) + (2 * Math.Sqrt(YieldStress * Viscosity * shearRate));

    public double ShearRate(double stress)
    {
        var (_, x) = Split(stress);
        return x * x / Viscosity;
    }

    public double RateIntegral(double stress)
    {
        var (y, x) = Split(stress);
        return 2 * x * x * x * ((y / 3) + (x / 4)) / Viscosity;
    }

    // 2/η·∫(y + x)⁵·x² dx, expanded in x so that no terms cancel near the yield stress.
    public double FlowIntegral(double stress)
    {
        var (y, x) = Split(stress);
        var y2 = y * y;
        var sum = (y2 * y2 * y / 3) + (x * ((5 * y2 * y2 / 4) + (x * ((2 * y2 * y) + (x * ((5 * y2 / 3) + (x * ((5 * y / 7) + (x / 8)))))))));
        return 2 * x * x * x * sum / Viscosity;
    }

    private (double RootOfYield, double Excess) Split(double stress) =>
        (Math.Sqrt(YieldStress), Math.Max(0, Math.Sqrt(stress) - Math.Sqrt(YieldStress)));
}
