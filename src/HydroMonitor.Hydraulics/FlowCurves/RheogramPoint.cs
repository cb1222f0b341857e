namespace HydroMonitor.Hydraulics.FlowCurves;

/// <param name="ShearRate">In 1/s.</param>
/// <param name="Stress">In Pa.</param>
internal readonly record struct RheogramPoint(double ShearRate, double Stress);
