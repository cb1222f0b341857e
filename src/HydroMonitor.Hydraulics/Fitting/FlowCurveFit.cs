using HydroMonitor.Hydraulics.FlowCurves;

namespace HydroMonitor.Hydraulics.Fitting;

/// <summary>One law's best fit. A parameter that the law lacks is null.</summary>
/// <param name="Coefficient">In Pa·sⁿ.</param>
/// <param name="Errors">Fitted over measured, less one, for each point.</param>
/// <param name="RmsError">Their weighted root mean square.</param>
internal sealed record FlowCurveFit(
    FlowLaw Law, Estimate? YieldStress, Estimate Coefficient, Estimate? FlowIndex, IReadOnlyList<double> Errors, double RmsError)
{
    public IFlowCurve Curve => Law.Curve(YieldStress?.Value ?? 0, Coefficient.Value, FlowIndex?.Value ?? 1);

    public bool IsDetermined => Coefficient.IsDetermined && YieldStress?.IsDetermined != false && FlowIndex?.IsDetermined != false;
}
