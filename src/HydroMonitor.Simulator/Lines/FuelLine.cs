using HydroMonitor.Hydraulics.CoalWater;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Mixtures;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Lines;

/// <summary>520 m of coal-water fuel behind a screw pump.</summary>
internal sealed class FuelLine : GellingLine
{
    public const string Name = "fuel-1";

    private const double Concentration = 0.64;

    private static readonly Mixture CoalInWater = new(1325);
    private static readonly Batch Usual = new(CoalInWater.Density(Concentration), Temperature: 23, Ph: 8, Stiffness: 1, Water: 0);

    private static readonly LineDesign Drawing = new(Name, 4, 5 / 3600.0, [new(250, 0.1), new(250, 0.1, 6), new(20, 0.1)])
    {
        Taps = new(1e5, Noise: 0.003, NoiseShare: 0.002, GainError: 0.005, ZeroError: 0.01),
        FlowMeter = new(1 / 3600.0, Noise: 0.005, NoiseShare: 0.005, GainError: 0.01),
    };

    private readonly Wander _density;
    private readonly Wander _temperature;
    private readonly Wander _ph;
    private readonly Instrument _thermometer;
    private readonly Instrument _phMeter;

    public FuelLine(Timeline time, int seed)
        : base(Drawing, time, seed, Usual, new(2, TimeSpan.FromHours(6)), reliefPressure: 10.5e5)
    {
        var coal = new Coal(Ash: 0.25 * Random.Factor(0.05), Volatiles: 0.25 * Random.Factor(0.05), Bimodality: 2 * Random.Factor(0.03));
        Medium = new CoalWaterMedium(Usual.Density, Concentration, coal) { Solids = CoalInWater };
        (Temperature, Ph) = (new(time, Usual.Temperature), new(time, Usual.Ph));
        _density = new(Random, 0.2, TimeSpan.FromHours(1));
        _temperature = new(Random, 0.7, TimeSpan.FromHours(3));
        _ph = new(Random, 0.08, TimeSpan.FromHours(2));
        _thermometer = Install("TT", 1, new(1, Noise: 0.03, ZeroError: 0.3));
        _phMeter = Install("AT", 1, new(1, Noise: 0.01, ZeroError: 0.05));
    }

    /// <summary>Of the feed, in °C.</summary>
    public Ramp Temperature { get; }

    /// <summary>Of the feed.</summary>
    public Ramp Ph { get; }

    protected override LiquidMedium Medium { get; }

    protected override Batch Feed(double seconds) => Usual with
    {
        Density = Usual.Density + _density.Next(seconds),
        Temperature = Temperature.Value + _temperature.Next(seconds),
        Ph = Ph.Value + _ph.Next(seconds),
    };

    protected override void Measure(double seconds)
    {
        base.Measure(seconds);
        _thermometer.Measure(AtPump.Temperature, seconds);
        _phMeter.Measure(double.Lerp(AtPump.Ph, 7, AtPump.Water), seconds);
    }
}
