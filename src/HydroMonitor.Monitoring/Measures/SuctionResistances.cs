using HydroMonitor.Hydraulics;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Measures;

/// <summary>The two figures of a suction device that do not depend on its flow, its load or how deep it is buried.</summary>
internal sealed class SuctionResistances(SuctionTaps taps, Feed feed, Tempo tempo)
{
    // With the solids layer all but gone, the share is a quotient of two zero errors.
    private const double LeastLayer = 0.2;

    // The process swings with a period of 20 to 50 s.
    private readonly Quotient _inlet = new(tempo.Of(30, leastScans: 6));
    private readonly Quotient _share = new(tempo.Of(30, leastScans: 6));
    private Baseline? _baseline;

    public bool HasInlet { get; } = taps.HasInlet && feed.HasFlowmeter;

    /// <summary>Δp24/(ρ·Q²).</summary>
    public double InletResistance => _inlet.Value;

    public double InletRatio => InletResistance / (_baseline?.InletResistance?.Value ?? double.NaN);

    /// <summary>Δp13/Δp12.</summary>
    public double MakeupShare => LayerDrop < LeastLayer * _baseline?.LayerDrop ? double.NaN : _share.Value;

    public double LayerDrop => _share.Divisor;

    /// <summary>The share against its healthy value at the gate's opening.</summary>
    public SettingReference Makeup { get; } = new(tolerance: 0.03, tempo);

    public void Adopt(Baseline? baseline)
    {
        _baseline = baseline;
        Makeup.Adopt(taps.HasGate ? baseline?.Gate : 1, baseline?.MakeupShare?.Value);
    }

    public void Update(bool isRunning, double step)
    {
        var density = feed.HasDensity ? feed.Density : Physics.WaterDensity;
        _inlet.Add(taps.InletDrop, density * feed.Flow * feed.Flow, step, isRunning && HasInlet);
        _share.Add(taps.MakeupDrop, taps.LayerDrop, step, isRunning);
        Makeup.Update(taps.HasGate ? taps.Gate : 1, MakeupShare, step);
    }
}
