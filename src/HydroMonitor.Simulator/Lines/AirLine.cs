using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Lines;

/// <summary>75 m of plastic pellets in dilute phase, behind a lobe blower and a rotary feeder.</summary>
internal sealed class AirLine : SimulatedLine
{
    public const string Name = "air-1";

    private const double ReliefPressure = 52e3;

    // Of the delivery, lost back past the lobes at the relief pressure.
    private const double Slip = 0.1;
    private const double SecondsToFill = 4;

    private static readonly LineDesign Drawing = new(Name, 3, 430 / 3600.0, [new(30, 0.08, 0, 2e-5), new(40, 0.08, 0, 2e-5), new(5, 0.08, 0, 2e-5)])
    {
        Taps = new(1e3, Noise: 0.01, NoiseShare: 0.008, GainError: 0.005, ZeroError: 0.03),
        FlowMeter = new(1 / 3600.0, Noise: 0.3, NoiseShare: 0.006, GainError: 0.015),
        SpeedRange = 0.06,
        StartSeconds = 10,
        Settles = true,
    };

    private readonly PneumaticMedium _medium;
    private readonly double _frictionFactor;
    private readonly Wander _feeder;
    private readonly Instrument _weigher;
    private double _fed;
    private double _carried;

    public AirLine(Timeline time, int seed)
        : base(Drawing, time, seed)
    {
        _medium = new(new(0.0024 * Random.Factor(0.03), 1050, 5 * Random.Factor(0.05)));
        _frictionFactor = Random.Factor(0.08);
        SolidsRate = new(time, 1500 / 3600.0);
        (_carried, Flow) = (SolidsRate.Value, Drawing.Flow);
        _feeder = new(Random, 0.03, TimeSpan.FromMinutes(5));
        _weigher = Install("WT", 1, new(1 / 3600.0, Noise: 1, NoiseShare: 0.015, GainError: 0.02));
    }

    /// <summary>The feeder's set-point, in kg/s.</summary>
    public Ramp SolidsRate { get; }

    protected override void Move(double seconds)
    {
        // The feeder is interlocked with the blower.
        var isFeeding = Controls is { IsRunning: true, IsFlushing: false, Speed: > 0.5 };
        _fed = SolidsRate.Value * (1 + _feeder.Next(seconds)) * (isFeeding ? 1 : 0);
        _carried = double.Lerp(_fed, _carried, Math.Exp(-seconds / SecondsToFill));
        Flow = Displace(Design.Flow * Controls.Speed * (1 - PumpWear.Value) * (1 - (Slip * Pressure / ReliefPressure)), ReliefPressure);
        for (var i = 0; i < Stretches.Count; i++)
        {
            // Plain air scours a pipe as water does.
            Stretches[i].Holds = new() { Water = isFeeding ? 0 : 1 };
        }
    }

    protected override void Measure(double seconds) => _weigher.Measure(_fed, seconds);

    protected override ElementLoss LossIn(Stretch stretch, double flow, double outletPressure)
    {
        var loss = _medium.Loss(stretch.Open, new(flow, SolidsRate: _carried > 1e-6 ? _carried : 0, OutletPressure: outletPressure));
        return loss with { Friction = loss.Friction * _frictionFactor };
    }
}
