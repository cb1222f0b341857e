using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Measures;

/// <summary>What leaves a line against what enters it.</summary>
internal sealed class FlowBalance(Sensor inlet, Sensor outlet, Tempo tempo)
{
    private readonly Quotient _ratio = new(tempo.Of(30, leastScans: 6));

    /// <summary>The outlet meter's reading over the inlet's.</summary>
    public double MeterRatio => _ratio.Value;

    /// <summary>The share of the inflow that does not arrive, after the meters' learned offset.</summary>
    public double Imbalance { get; private set; } = double.NaN;

    public void Update(bool isSteady, double step, Baseline? baseline)
    {
        _ratio.Add(outlet.Value, inlet.Value, step, isSteady);
        Imbalance = 1 - (MeterRatio / (baseline?.MeterRatio?.Value ?? double.NaN));
    }
}
