namespace HydroMonitor.Hydraulics.Media;

/// <summary>The fall in pressure across one element, in Pa.</summary>
/// <param name="Friction">Never negative.</param>
/// <param name="StaticHead">The weight of what is lifted; negative where the pipe falls.</param>
/// <param name="Velocity">The mean velocity in m/s; for air, at the inlet, where it is slowest.</param>
internal readonly record struct ElementLoss(double Friction, double StaticHead, double Velocity, FlowRegime Regime)
{
    public double Total => Friction + StaticHead;
}

internal enum FlowRegime
{
    AtRest,
    Laminar,
    Turbulent,
}
