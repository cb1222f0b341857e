using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Numerics;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Lines;

/// <summary>What every simulated line has: a drive, stretches of pipe between pressure taps, and an outlet.</summary>
internal abstract class SimulatedLine
{
    // A gauge cannot see less: the column parts first.
    private const double DeepestVacuum = -90e3;

    private readonly List<Instrument> _instruments = [];
    private readonly Stretch[] _stretches;
    private readonly Instrument[] _taps;
    private readonly Instrument _flowMeter;
    private readonly Instrument _running;
    private readonly Instrument _speed;
    private double _outletPressure;

    protected SimulatedLine(LineDesign design, Timeline time, int seed)
    {
        (Design, Time, Random) = (design, time, new Random(unchecked((seed * 7919) + (design.Area * 104_729))));
        Controls = new(design.Area, time, design.StartSeconds);
        (PumpWear, Backpressure) = (new(time), new(time));
        _stretches =
        [
            .. design.Pipes.Select((pipe, index) => new Stretch(
                pipe with { Diameter = pipe.Diameter * Random.Factor(0.005) }, design.Pipes.Take(index).Sum(before => before.Length), time)),
        ];
        _flowMeter = Install("FT", 1, design.FlowMeter);
        _running = Install("XS", 1, Accuracy.Exact);
        _speed = Install("ST", 1, new(0.01, Noise: 0, NoiseShare: 0.0005));
        _taps = [.. _stretches.Select((_, index) => Install("PT", index + 1, design.Taps))];
    }

    public LineDesign Design { get; }

    public Timeline Time { get; }

    public Controls Controls { get; }

    /// <summary>From the pump on. All but the last lie between two taps, and so are the plant file's segments.</summary>
    public IReadOnlyList<Stretch> Stretches => _stretches;

    public IReadOnlyList<Instrument> Instruments => _instruments;

    public virtual IEnumerable<Register> Registers => [Controls.FlushRequest, Controls.StartPermit, Controls.SpeedLimit];

    /// <summary>The share of its delivery, or of its head, that the pump has lost.</summary>
    public Ramp PumpWear { get; }

    /// <summary>What a closing valve at the outlet takes at the usual flow, in Pa.</summary>
    public Ramp Backpressure { get; }

    /// <summary>The true flow at the pump, in m³/s.</summary>
    public double Flow { get; protected set; }

    /// <summary>The true flow at the outlet, in m³/s.</summary>
    public double OutletFlow { get; private set; }

    /// <summary>The true pressure at the pump, in Pa.</summary>
    public double Pressure { get; private set; }

    protected Random Random { get; }

    /// <summary>The share of the friction that bears on the gauges. It is below 1 only while a paste is at rest.</summary>
    protected double Strain { get; set; } = 1;

    public void Step(double seconds)
    {
        Controls.Step(seconds);
        Move(seconds);

        Pressure = _outletPressure;
        for (var i = _stretches.Length - 1; i >= 0; i--)
        {
            var stretch = _stretches[i];
            Pressure = Math.Max(DeepestVacuum * Strain, Pressure + (Strain * stretch.Loss.Friction) + stretch.Loss.StaticHead);
            _taps[i].Measure(Pressure, seconds);
            stretch.Age(seconds, Flow / Design.Flow, VelocityShareIn(stretch));
        }

        _flowMeter.Measure(Flow, seconds);
        _running.Measure(Controls.IsRunning ? 1 : 0, seconds);
        _speed.Measure(Controls.Speed, seconds);
        Measure(seconds);
    }

    /// <summary>Sets <see cref="Flow"/>, and leaves the stretches' losses as they are at that flow.</summary>
    protected abstract void Move(double seconds);

    /// <summary>Feeds the instruments that are this kind of line's own.</summary>
    protected abstract void Measure(double seconds);

    protected abstract ElementLoss LossIn(Stretch stretch, double flow, double outletPressure);

    /// <summary>The velocity in the clean pipe over that at which solids drop out.</summary>
    protected virtual double VelocityShareIn(Stretch stretch) => double.PositiveInfinity;

    /// <summary>The pressure that a flow needs at the pump. Each stretch keeps its part of it.</summary>
    protected double Resist(double flow)
    {
        foreach (var stretch in _stretches)
        {
            flow *= 1 - stretch.Leak.Value;
        }

        OutletFlow = flow;
        var pressure = _outletPressure = Backpressure.Value * Square(flow / Design.Flow);
        for (var i = _stretches.Length - 1; i >= 0; i--)
        {
            var inflow = flow / (1 - _stretches[i].Leak.Value);
            _stretches[i].Loss = LossIn(_stretches[i], (flow + inflow) / 2, pressure);
            (pressure, flow) = (pressure + _stretches[i].Loss.Total, inflow);
        }

        return pressure;
    }

    /// <summary>What a displacement pump gets into the line: all that it delivers, until its relief valve opens.</summary>
    protected double Displace(double delivery, double reliefPressure)
    {
        if (Resist(delivery) <= reliefPressure)
        {
            return delivery;
        }

        var flow = Roots.Between(0, delivery, (Line: this, reliefPressure), static (at, tried) => at.Line.Resist(tried) - at.reliefPressure);
        Resist(flow);
        return flow;
    }

    /// <summary>Adds the instrument tagged, say, PT103: "PT", the line's area, and number 3.</summary>
    protected Instrument Install(string letters, int number, Accuracy accuracy)
    {
        _instruments.Add(new($"{letters}{Design.Area}{number:00}", accuracy, Random, Time));
        return _instruments[^1];
    }

    protected static double Square(double value) => value * value;
}
