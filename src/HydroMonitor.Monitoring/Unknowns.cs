namespace HydroMonitor.Monitoring;

/// <summary>Inside the engine an unknown number is NaN, which spreads through arithmetic by itself. At its edges it is null.</summary>
internal static class Unknowns
{
    public static double? OrNull(this double value) => double.IsFinite(value) ? value : null;
}
