using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Signals;

/// <summary>Fits the engine's time constants to a plant: none is shorter than a few scans, and all shrink on a rig that learns in seconds.</summary>
internal sealed class Tempo(PlantDefinition plant)
{
    private readonly double _pace = Math.Min(1, plant.Learn / TimeSpan.FromMinutes(3));

    /// <summary>In seconds, as are all times here.</summary>
    public double Scan { get; } = plant.Scan.TotalSeconds;

    public double Learn { get; } = plant.Learn.TotalSeconds;

    public double Of(double seconds, int leastScans) => Math.Max(seconds * _pace, leastScans * Scan);

    /// <param name="passed">Monotonic seconds since the previous scan.</param>
    public Tick Next(DateTimeOffset time, double passed)
    {
        var isGap = passed > Math.Max(20 * Scan, 120);
        return new(time, isGap ? Scan : Math.Clamp(passed, 0, Math.Max(5 * Scan, 30)), Math.Max(0, passed), isGap);
    }
}

/// <summary>The passing of time at one scan.</summary>
/// <param name="Step">The seconds that this scan vouches for. Delays count these, so one reading after a hold-up proves little.</param>
/// <param name="Passed">The seconds that really went by.</param>
/// <param name="IsGap">So much went unseen that nothing remembered of the signals still holds.</param>
internal readonly record struct Tick(DateTimeOffset Time, double Step, double Passed, bool IsGap);
