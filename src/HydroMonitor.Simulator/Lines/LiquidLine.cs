using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Lines;

/// <summary>A line full of liquid, down which each change of the feed travels with the flow.</summary>
internal abstract class LiquidLine : SimulatedLine
{
    private const double SecondsToCool = 5 * 3600;

    // The densitometer, and any other analyser, sees this many metres of pipe behind the pump.
    private const double SensedLength = 2;

    private static readonly NewtonianMedium Water = new(Physics.WaterDensity, Physics.WaterViscosity);

    private readonly Contents _contents;
    private readonly Wander _stiffness;
    private readonly Instrument _outletMeter;
    private readonly Instrument _densitometer;
    private readonly Instrument _flushing;

    protected LiquidLine(LineDesign design, Timeline time, int seed, Batch filling)
        : base(design, time, seed)
    {
        (_contents, AtPump, Flow) = (new(design.Length, filling), filling, design.Flow);
        (Stiffness, Ambient) = (new(time, 1), new(time, Physics.RoomTemperature));
        _stiffness = new(Random, 0.01, TimeSpan.FromMinutes(20));
        _outletMeter = Install("FT", 2, design.FlowMeter);
        _densitometer = Install("DT", 1, new(1, Noise: 1.5, ZeroError: 3));
        _flushing = Install("XS", 2, Accuracy.Exact);
    }

    /// <summary>A factor on the friction of what is being fed, which no instrument at the pump shows.</summary>
    public Ramp Stiffness { get; }

    /// <summary>The temperature that a stopped line cools to, in °C.</summary>
    public Ramp Ambient { get; }

    protected Batch AtPump { get; private set; }

    /// <summary>The medium as it truly is.</summary>
    protected abstract LiquidMedium Medium { get; }

    /// <summary>The medium that enters now, before any flush water and change of stiffness.</summary>
    protected abstract Batch Feed(double seconds);

    /// <summary>Sets the flow, and leaves the stretches' losses as they are at that flow.</summary>
    protected abstract void Pump(double seconds);

    protected sealed override void Move(double seconds)
    {
        var feed = Feed(seconds) with { Stiffness = Stiffness.Value * (1 + _stiffness.Next(seconds)), Water = Controls.FlushValve };
        if (Flow > 0)
        {
            _contents.Push(feed, Flow * seconds / Design.Pipes[0].Area);
        }
        else
        {
            _contents.Cool(Ambient.Value, seconds / SecondsToCool);
        }

        AtPump = Flow > 0 ? feed : _contents.Mean(0, SensedLength);
        for (var i = 0; i < Stretches.Count; i++)
        {
            Stretches[i].Holds = _contents.Mean(Stretches[i].Start, Stretches[i].End);
        }

        Pump(seconds);
    }

    protected override void Measure(double seconds)
    {
        _outletMeter.Measure(OutletFlow, seconds);
        _densitometer.Measure(AtPump.MixedDensity, seconds);
        _flushing.Measure(Controls.IsFlushing ? 1 : 0, seconds);
    }

    protected sealed override ElementLoss LossIn(Stretch stretch, double flow, double outletPressure)
    {
        var holds = stretch.Holds;
        var friction = holds.Stiffness * FrictionIn(stretch, new(flow, holds.Density, holds.Temperature, holds.Ph));
        if (holds.Water > 0)
        {
            friction = double.Lerp(friction, Water.Loss(stretch.Open, new(flow)).Friction, holds.Water);
        }

        return new() { Friction = friction, StaticHead = holds.MixedDensity * Physics.Gravity * stretch.Clean.Rise };
    }

    /// <summary>The friction of the stretch, were it full of the medium.</summary>
    protected virtual double FrictionIn(Stretch stretch, in FlowConditions conditions) => Medium.Loss(stretch.Open, conditions).Friction;
}
