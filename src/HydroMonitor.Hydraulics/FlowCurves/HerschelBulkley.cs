namespace HydroMonitor.Hydraulics.FlowCurves;

/// <summary>τ = τ0 + K·γ̇ⁿ, with K in Pa·sⁿ. It holds the power law (τ0 = 0), Bingham (n = 1) and Newton (both).</summary>
internal readonly record struct HerschelBulkley(double YieldStress, double Consistency, double FlowIndex) : IFlowCurve
{
    public double Stress(double shearRate) => YieldStress + (Consistency * Math.Pow(shearRate, FlowIndex));

    public double ShearRate(double stress) => stress > YieldStress ? Math.Pow((stress - YieldStress) / Consistency, 1 / FlowIndex) : 0;

    public double RateIntegral(double stress) => ShearRate(stress) * (stress - YieldStress) / ((1 / FlowIndex) + 1);

    public double FlowIntegral(double stress)
    {
        var (excess, m) = (stress - YieldStress, 1 / FlowIndex);
        return ShearRate(stress) * excess
            * ((excess * excess / (m + 3)) + (2 * YieldStress * excess / (m + 2)) + (YieldStress * YieldStress / (m + 1)));
    }
}
