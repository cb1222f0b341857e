namespace HydroMonitor.Hydraulics.Fitting;

/// <summary>A fitted parameter.</summary>
/// <param name="StandardError">Infinite where the data say nothing of it.</param>
/// <param name="IsDetermined">Whether the data pin it down well enough to be used.</param>
internal readonly record struct Estimate(double Value, double StandardError, bool IsDetermined);
