namespace HydroMonitor.Commands.Fit;

/// <summary>One scan of a line, in SI. A value that cannot be believed is NaN.</summary>
/// <param name="Flow">Zero while the pump is known to be stopped.</param>
/// <param name="WallStresses">Of each span.</param>
internal sealed record LineSample(
    DateTimeOffset Time, TimeSpan Elapsed, double Flow, double Density, double Temperature, bool IsFlushing, double[] WallStresses);
