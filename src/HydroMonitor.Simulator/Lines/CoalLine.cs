using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Lines;

/// <summary>A coal pump station: a suction device, a centrifugal pump and 700 m of settling slurry.</summary>
internal sealed class CoalLine : LiquidLine
{
    public const string Name = "coal-1";

    // The pump's curve: its head with no flow, and what it has lost of that at the usual flow, in m.
    private const double ShutoffHead = 70;
    private const double HeadDrop = 29;

    // Its head begins to break down at the one vacuum, and is gone at the other.
    private const double CavitationBegins = 72e3;
    private const double CavitationComplete = 95e3;

    private static readonly Batch Usual = new(1060, Physics.RoomTemperature, Ph: 7, Stiffness: 1, Water: 0);
    private static readonly Accuracy Differential = new(1e3, Noise: 0.03, NoiseShare: 0.015, GainError: 0.05, ZeroError: 0.05);

    private static readonly LineDesign Drawing = new(Name, 2, 530 / 3600.0, [new(300, 0.25, 0, 5e-5), new(300, 0.25, 0, 5e-5), new(100, 0.25, 8, 5e-5)])
    {
        Taps = new(1e5, Noise: 0.004, NoiseShare: 0.003, GainError: 0.005, ZeroError: 0.02),
        FlowMeter = new(1 / 3600.0, Noise: 0.5, NoiseShare: 0.006, GainError: 0.015),
        SpeedRange = 0.05,
        Settles = true,
    };

    private readonly double _frictionFactor;
    private readonly double _depositVelocity;
    private readonly double _inertia;
    private readonly Instrument _layerDrop;
    private readonly Instrument _makeupDrop;
    private readonly Instrument _inletDrop;
    private readonly Instrument _suctionPressure;
    private readonly Instrument _gate;

    public CoalLine(Timeline time, int seed)
        : base(Drawing, time, seed, Usual)
    {
        Medium = new SettlingMedium(Usual.Density, new(0.002 * Random.Factor(0.05), 1500, 0.13 * Random.Factor(0.03)));
        Suction = new(Drawing.Area, time, Random);
        _frictionFactor = Random.Factor(0.06);
        _depositVelocity = Medium.CriticalVelocity(Drawing.Pipes[0], new(Drawing.Flow)) ?? 0;
        _inertia = Usual.Density * Drawing.Length / Drawing.Pipes[0].Area;
        (_layerDrop, _makeupDrop, _inletDrop) = (Install("PDT", 12, Differential), Install("PDT", 13, Differential), Install("PDT", 24, Differential));
        _suctionPressure = Install("PT", 0, new(1e3, Noise: 0.1, NoiseShare: 0.005, GainError: 0.01, ZeroError: 0.3));
        _gate = Install("ZT", 1, Accuracy.Exact with { SiPerUnit = 0.01 });
    }

    public SuctionDevice Suction { get; }

    public override IEnumerable<Register> Registers => [.. base.Registers, Suction.OpenGateRequest];

    protected override LiquidMedium Medium { get; }

    protected override Batch Feed(double seconds)
    {
        Suction.Step(seconds);
        return Usual with { Density = Suction.Density };
    }

    // The column accelerates toward where the pump's curve meets the line's. Taking the curves' slopes into the step keeps it stable.
    protected override void Pump(double seconds)
    {
        var surplus = Surplus(Flow);
        var nudge = Design.Flow / 100;
        var slope = Math.Max(0, (surplus - Surplus(Flow + nudge)) / nudge);
        Flow = Math.Max(0, Flow + (seconds * surplus / (_inertia + (seconds * slope))));
        Resist(Flow);
    }

    protected override double FrictionIn(Stretch stretch, in FlowConditions conditions) => _frictionFactor * base.FrictionIn(stretch, conditions);

    protected override double VelocityShareIn(Stretch stretch) => Flow / stretch.Clean.Area / _depositVelocity;

    protected override void Measure(double seconds)
    {
        base.Measure(seconds);
        var drops = Suction.DropsAt(Flow, AtPump.MixedDensity);
        _layerDrop.Measure(drops.Layer, seconds);
        _makeupDrop.Measure(drops.Makeup, seconds);
        _inletDrop.Measure(drops.Inlet, seconds);
        _suctionPressure.Measure(-Suction.VacuumAt(Flow, AtPump.MixedDensity), seconds);
        _gate.Measure(Suction.Gate, seconds);
    }

    private double Surplus(double flow)
    {
        var vacuum = Suction.VacuumAt(flow, AtPump.MixedDensity);
        var cavitation = Square(Math.Clamp((vacuum - CavitationBegins) / (CavitationComplete - CavitationBegins), 0, 1));
        var head = (ShutoffHead * Square(Controls.Speed) * (1 - PumpWear.Value) * (1 - cavitation)) - (HeadDrop * Square(flow / Design.Flow));
        return (AtPump.MixedDensity * Physics.Gravity * head) - vacuum - Resist(flow);
    }
}
