using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Lines;
using HydroMonitor.Simulator.Process;
using HydroMonitor.Simulator.Scenarios;

namespace HydroMonitor.Simulator;

/// <summary>
/// A simulated plant of up to four lines, which run steadily until something is done to them. The seed settles how each differs from
/// its drawing, the errors of its instruments and all noise; a line behaves alike whichever others are there.
/// </summary>
internal sealed class Simulation
{
    private static readonly TimeSpan LongestStep = TimeSpan.FromSeconds(5);

    private readonly int _seed;
    private readonly SimulatedLine[] _lines;
    private readonly Dictionary<string, Instrument> _instruments;

    /// <param name="lines">The names of the lines to run; with none, all four.</param>
    public Simulation(int seed, params string[] lines)
    {
        (_seed, Paste, Coal, Air, Fuel) = (seed, new(Time, seed), new(Time, seed), new(Time, seed), new(Time, seed));
        SimulatedLine[] all = [Paste, Coal, Air, Fuel];
        _lines = lines.Length == 0 ? all : [.. lines.Select(name => all.Single(line => line.Design.Name == name))];
        _instruments = _lines.SelectMany(line => line.Instruments).ToDictionary(instrument => instrument.Tag);
        Registers = _lines.SelectMany(line => line.Registers).ToDictionary(register => register.Tag);
    }

    public Timeline Time { get; } = new();

    /// <summary>The date and time at which <see cref="Time"/> began.</summary>
    public DateTimeOffset Origin { get; set; } = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);

    public PasteLine Paste { get; }

    public CoalLine Coal { get; }

    public AirLine Air { get; }

    public FuelLine Fuel { get; }

    /// <summary>The lines that run.</summary>
    public IReadOnlyList<SimulatedLine> Lines => _lines;

    public IEnumerable<Instrument> Instruments => _instruments.Values;

    /// <summary>By tag.</summary>
    public IReadOnlyDictionary<string, Register> Registers { get; }

    /// <summary>Whether the PLC answers. The plant runs on either way.</summary>
    public bool IsReachable { get; set; } = true;

    /// <summary>The demo's plant file, cut down to the lines that run.</summary>
    public PlantDefinition Plant => field ??= DemoPlant.Of(_lines.Select(line => line.Design.Name));

    public Instrument this[string tag] => _instruments[tag];

    /// <summary>Hands a line to its operators, who from now on change its speed, flush it and stop it.</summary>
    public void Operate(SimulatedLine line) => new Routine(line, new Random(unchecked((_seed * 31) + line.Design.Area))).Begin();

    public void Step(TimeSpan length)
    {
        var steps = (int)Math.Ceiling(length / LongestStep);
        for (var i = 0; i < steps; i++)
        {
            Time.Advance(length / steps);
            foreach (var line in _lines)
            {
                line.Step(length.TotalSeconds / steps);
            }
        }
    }

    /// <summary>Runs on for a time, yielding one <see cref="Scan"/> again and again, refilled.</summary>
    /// <param name="plant">Sets the scan's period and its tags, which are found by name; by default <see cref="Plant"/>.</param>
    public IEnumerable<Scan> Run(TimeSpan duration, PlantDefinition? plant = null)
    {
        plant ??= Plant;
        var scan = new Scan(plant);
        var instruments = plant.Tags.Select(tag => _instruments.GetValueOrDefault(tag.Name)).ToArray();
        var registers = plant.Tags.Select(tag => Registers.GetValueOrDefault(tag.Name)).ToArray();
        for (var end = Time.Now + duration; Time.Now < end;)
        {
            Step(plant.Scan);
            (scan.Time, scan.Elapsed) = (Origin + Time.Now, Time.Now);
            Array.Fill(scan.Sources, IsReachable ? default : new SourceStatus(SourceState.Lost, "The PLC does not answer."));
            for (var i = 0; i < instruments.Length; i++)
            {
                scan.Readings[i] = IsReachable && (instruments[i]?.Value ?? registers[i]?.Value) is { } value ? Reading.Good(value) : Reading.Missing;
            }

            yield return scan;
        }
    }

    /// <summary>Runs healthy for long enough to learn baselines, taking each line over its range of speeds and back.</summary>
    public IEnumerable<Scan> Commission(PlantDefinition? plant = null)
    {
        var learn = (plant ?? Plant).Learn;
        foreach (var line in _lines)
        {
            foreach (var (when, side) in new[] { (0.25, -1), (0.5, 1), (0.75, 0) })
            {
                Time.After(learn * when, () => line.Controls.SetPoint.MoveTo(1 + (side * line.Design.SpeedRange), TimeSpan.FromMinutes(1)));
            }
        }

        return Run(CommissioningTime(plant ?? Plant), plant);
    }

    public static TimeSpan CommissioningTime(PlantDefinition plant) => plant.Learn * 1.5;
}
