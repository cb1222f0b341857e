using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Lines;

/// <summary>1.55 km of tailings paste behind a piston pump.</summary>
internal sealed class PasteLine : GellingLine
{
    public const string Name = "paste-1";

    private static readonly Batch Usual = new(1800, Physics.RoomTemperature, Ph: 7, Stiffness: 1, Water: 0);

    private static readonly LineDesign Drawing = new(Name, 1, 60 / 3600.0, [new(400, 0.15, 5), new(600, 0.15, 20), new(500, 0.15, -5), new(50, 0.15)])
    {
        Taps = new(1e5, Noise: 0.02, NoiseShare: 0.003, GainError: 0.005, ZeroError: 0.05),
        FlowMeter = new(1 / 3600.0, Noise: 0.05, NoiseShare: 0.008, GainError: 0.015),
        StartSeconds = 60,
    };

    private readonly Register _safeStopMinutes = new("KY101");
    private readonly Register _heartbeat = new("UY101");
    private readonly Wander _density;

    public PasteLine(Timeline time, int seed)
        : base(Drawing, time, seed, Usual, new(3.5, TimeSpan.FromHours(4)), reliefPressure: 47e5)
    {
        Medium = new BinghamMedium(Usual.Density, 40 * Random.Factor(0.1), 0.15 * Random.Factor(0.1))
        {
            Sensitivity = new(Physics.RoomTemperature, DoublingDensity: 150),
        };
        Density = new(time, Usual.Density);
        _density = new(Random, 3, TimeSpan.FromMinutes(30));
    }

    /// <summary>Of the feed, in kg/m³. The paste's stresses double with each 150 kg/m³.</summary>
    public Ramp Density { get; }

    public override IEnumerable<Register> Registers => [.. base.Registers, _safeStopMinutes, _heartbeat];

    protected override LiquidMedium Medium { get; }

    protected override Batch Feed(double seconds) => Usual with { Density = Density.Value + _density.Next(seconds) };
}
