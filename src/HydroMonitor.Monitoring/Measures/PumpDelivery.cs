using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Measures;

/// <summary>The flow that the pump gives for its speed.</summary>
internal sealed class PumpDelivery(Feed feed, bool hasFixedSpeed, Tempo tempo)
{
    private readonly Quotient _delivery = new(tempo.Of(20, leastScans: 4));

    public SettingReference Reference { get; } = new(tolerance: 0.02, tempo);

    public double Value => _delivery.Value;

    /// <summary>A delivery that was learned for each unit of a speed tag is not that of a fixed speed, nor the other way round.</summary>
    public bool CanUse(Baseline? baseline) => baseline is { Delivery: not null } && hasFixedSpeed == (baseline.Speed is null);

    public void Adopt(Baseline? baseline) =>
        Reference.Adopt(hasFixedSpeed ? 1 : baseline?.Speed?.Mean, CanUse(baseline) ? baseline!.Delivery!.Value : null);

    public void Update(bool isRunning, double step)
    {
        var speed = hasFixedSpeed ? 1 : feed.Speed;
        _delivery.Add(feed.Flow, speed, step, isRunning);
        Reference.Update(speed, Value, step);
    }
}
