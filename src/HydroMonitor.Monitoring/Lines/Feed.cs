using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Suction;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>What enters the line now, from the best instruments that it has. NaN is unknown.</summary>
internal sealed class Feed(LineDefinition line, Instruments instruments, SuctionTaps suction)
{
    // Lighter than this share of the design load, it is water that is being pumped.
    private const double WaterLoad = 0.25;
    private const double LeastLoad = 40;

    // An inlet meter that shows less than this share of the outlet's flow has failed to zero.
    private const double DeadMeter = 0.1;
    private const double ClearFlow = 0.25;

    private readonly Sensor? _flow = instruments.Of(line.Flow);
    private readonly Sensor? _outletFlow = instruments.Of(line.OutletFlow);
    private readonly Sensor? _density = instruments.Of(line.Density);
    private readonly Sensor? _temperature = instruments.Of(line.Temperature);
    private readonly Sensor? _ph = instruments.Of(line.Ph);
    private readonly Sensor? _solidsRate = instruments.Of(line.SolidsRate);
    private readonly Sensor? _flushing = instruments.Of(line.Flushing);
    private readonly Sensor? _speed = instruments.Of(line.Pump.Speed);
    private readonly double? _waterBelow = WaterBelow(line.Medium.Model as LiquidMedium);

    public bool HasFlowmeter { get; } = line.Flow is not null || line.OutletFlow is not null;

    /// <summary>It is stored with a baseline.</summary>
    public string FlowSource => HasFlowmeter ? "flowmeter" : suction.HasInlet ? "inlet-drop" : _speed is not null ? "speed" : "none";

    /// <summary>The inlet meter shows next to nothing while the outlet meter shows a clear flow, which is then believed.</summary>
    public bool IsInletMeterDead { get; private set; }

    public bool HasDensity { get; } = line.Density is not null || suction.GivesDensity;

    public double CarrierDensity { get; } = CarrierOf(line.Medium.Model as LiquidMedium);

    /// <summary>In m³/s. A line with no flowmeter has a stand-in here, which is only in proportion to its flow.</summary>
    public double Flow { get; private set; } = double.NaN;

    public double FlowNoise => HasFlowmeter ? (_flow ?? _outletFlow)!.Noise : 0;

    public double Density { get; private set; } = double.NaN;

    public double Temperature => _temperature?.Value ?? double.NaN;

    public double Ph => _ph?.Value ?? double.NaN;

    public double SolidsRate => _solidsRate?.Value ?? double.NaN;

    public double Speed => _speed?.Value ?? double.NaN;

    public bool IsWater { get; private set; }

    public FlowConditions Conditions => new(Flow, Density.OrNull(), Temperature.OrNull(), Ph.OrNull(), SolidsRate.OrNull());

    public void Update(Baseline? baseline)
    {
        Density = _density is { Value: not double.NaN } ? _density.Value : suction.Density;
        IsInletMeterDead = _flow?.Value < DeadMeter * _outletFlow?.Value && _outletFlow!.Value > ClearFlow * baseline?.Flows?.Mean;
        Flow = Math.Max(0, HasFlowmeter ? Metered(baseline) : StandIn());
        IsWater = _flushing is { Value: > 0.5 } || Density < _waterBelow;
    }

    private static double CarrierOf(LiquidMedium? medium) => medium?.Solids?.CarrierDensity ?? Physics.WaterDensity;

    private static double? WaterBelow(LiquidMedium? medium) =>
        medium?.Density - CarrierOf(medium) > LeastLoad ? double.Lerp(CarrierOf(medium), medium!.Density, WaterLoad) : null;

    private double Metered(Baseline? baseline) =>
        _flow is { Value: not double.NaN } && !IsInletMeterDead ? _flow.Value
        : _flow is null ? _outletFlow!.Value
        : (_outletFlow?.Value ?? double.NaN) / (baseline?.MeterRatio?.Value ?? double.NaN);

    private double StandIn() =>
        suction.HasInlet ? SuctionCircuit.Flow(suction.InletDrop, resistance: HasDensity ? Density : Physics.WaterDensity) : _speed?.Value ?? 1;
}
