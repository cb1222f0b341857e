namespace HydroMonitor.Hydraulics.FlowCurves;

/// <summary>Shear stress in Pa against shear rate in 1/s. It never falls, and rises without limit.</summary>
/// <remarks>Curves are structs, so that one adjusted to live conditions costs no allocation.</remarks>
internal interface IFlowCurve
{
    double YieldStress { get; }

    double Stress(double shearRate);

    /// <summary>Zero up to the yield stress.</summary>
    double ShearRate(double stress);

    /// <summary>∫γ̇ dτ from zero to the stress, which gives the velocity profile.</summary>
    double RateIntegral(double stress);

    /// <summary>∫τ²·γ̇ dτ from zero to the stress, which gives the flow.</summary>
    double FlowIntegral(double stress);
}
