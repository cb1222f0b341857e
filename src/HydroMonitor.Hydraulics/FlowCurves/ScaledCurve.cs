namespace HydroMonitor.Hydraulics.FlowCurves;

/// <summary>τ = s·curve(v·γ̇). The factor v thickens the viscous part and leaves the yield stress; s scales the whole curve.</summary>
internal readonly record struct ScaledCurve<TCurve>(TCurve Curve, double ViscosityFactor, double StressFactor) : IFlowCurve
    where TCurve : struct, IFlowCurve
{
    public double YieldStress => StressFactor * Curve.YieldStress;

    public double Stress(double shearRate) => StressFactor * Curve.Stress(ViscosityFactor * shearRate);

    public double ShearRate(double stress) => Curve.ShearRate(stress / StressFactor) / ViscosityFactor;

    public double RateIntegral(double stress) => StressFactor * Curve.RateIntegral(stress / StressFactor) / ViscosityFactor;

    public double FlowIntegral(double stress) =>
        StressFactor * StressFactor * StressFactor * Curve.FlowIntegral(stress / StressFactor) / ViscosityFactor;
}
