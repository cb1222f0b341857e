using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Tests.Protection;

/// <summary>A protector between alarms that the test raises and a PLC that is a dictionary.</summary>
internal sealed class ProtectionBench
{
    public const string PlantFile = """
        sources:
          plc: { endpoint: "opc.tcp://127.0.0.1:4840", security: none }
        tags:
          FT: { source: plc, node: "s=FT", unit: m3/h }
          P1: { source: plc, node: "s=P1", unit: bar }
          P2: { source: plc, node: "s=P2", unit: bar }
          P3: { source: plc, node: "s=P3", unit: bar }
          Flush: { source: plc, node: "s=Flush", output: true }
          Speed: { source: plc, node: "s=Speed", output: true, unit: "%", range: { min: 50 %, max: 110 % } }
          Shown: { source: plc, node: "s=Shown", output: true, unit: l/s, range: { min: -1 l/s, max: 30 l/s } }
          Beat: { source: plc, node: "s=Beat", output: true, range: { min: 1, max: 3 } }
        media:
          slurry: { model: learned }
        lines:
          line:
            medium: slurry
            flow: FT
            route: [tap: P1, tap: P2, tap: P3]
            protection:
              mode: armed
              heartbeat: Beat
              trips:
                - { when: plugging, output: Flush }
                - { when: plugging, priority: high, location: P1..P2, output: Speed, tripped: 62.5 %, normal: 100 % }
              publish:
                - { signal: flow_m3_s, output: Shown, unknown: -1 l/s }
        """;

    public static readonly AlarmKey Plug = new("line", AlarmKind.Plugging, "P2..P3");

    private Engine _engine;
    private Protector _protector = new([], 0);
    private TimeSpan _elapsed;

    public ProtectionBench(string plant = PlantFile)
    {
        _engine = new(PlantReader.Parse(plant), Alarms);
        Scan();
    }

    public AlarmManager Alarms { get; } = new();

    public Dictionary<string, double> Plc { get; } = new() { ["FT"] = 36, ["P1"] = 3, ["P2"] = 2, ["P3"] = 1 };

    public List<(string Output, double Value)> Writes { get; } = [];

    public List<ProtectionEvent> Journal { get; } = [];

    public SourceState Link { get; set; }

    /// <summary>What the PLC makes of a value; null refuses it.</summary>
    public Func<string, double, double?> Keeps { get; set; } = (_, value) => value;

    /// <summary>Off, the engine's detectors leave the test's own alarms alone.</summary>
    public bool RunsEngine { get; set; }

    public HashSet<string> TrippedLines => _protector.TrippedLines();

    private DateTimeOffset Now => DateTimeOffset.UnixEpoch + _elapsed;

    public static string In(string mode) => PlantFile.Replace("mode: armed", $"mode: {mode}", StringComparison.Ordinal);

    public OutputStatus this[string output] => _protector.Status()[0].Outputs.Single(status => status.Tag.Name == output);

    public double[] WritesTo(string output) => [.. Writes.Where(write => write.Output == output).Select(write => write.Value)];

    public ProtectionChange[] Story(string output) => [.. Journal.Where(entry => entry.Output == output).Select(entry => entry.Change)];

    /// <summary>One scan, in which a detector reports this.</summary>
    public void Find(AlarmKey key, Priority priority = Priority.Medium) =>
        Once(() => Alarms.Report(new(key, priority, new("Loss is up 20 %.", "Flush."))));

    public void Clear(AlarmKey key) => Once(() => Alarms.Clear(key));

    /// <summary>Scans are a second apart.</summary>
    public void Scan(int times = 1)
    {
        for (var i = 0; i < times; i++)
        {
            Once(() => { });
        }
    }

    public void Reset(string output, TimeSpan? leave = null) => _protector.Reset(this[output].Trip!.Id, new("olena", "Checked.", leave), Alarms, Now);

    public void Reload(string plant)
    {
        _engine = new(PlantReader.Parse(plant), Alarms);
        Scan();
    }

    /// <summary>Forgets all but the alarms and the latches.</summary>
    public void Restart()
    {
        var trips = _protector.Status()[0].Outputs.Select(output => output.Trip).OfType<Trip>();
        _protector = new([.. trips.Where(trip => trip.IsLatched)], lastTripId: 100);
    }

    private void Once(Action detect)
    {
        _elapsed += TimeSpan.FromSeconds(1);
        var scan = new Scan(_engine.Plant) { Time = Now, Elapsed = _elapsed, Sources = { [0] = new(Link) } };
        foreach (var tag in _engine.Plant.Tags.Where(_ => Link == SourceState.Delivering))
        {
            scan.Readings[tag.Index] = Reading.Good(Plc.GetValueOrDefault(tag.Name));
        }

        Alarms.Advance(Now, _elapsed);
        if (RunsEngine)
        {
            _engine.Evaluate(scan);
        }

        detect();
        _protector.Evaluate(_engine, scan).ForEach(Carry);
        Journal.AddRange(_protector.TakeEvents());
    }

    private void Carry(OutputWrite write)
    {
        var name = write.Output.Tag.Name;
        Writes.Add((name, write.Value));
        var kept = Link == SourceState.Delivering ? Keeps(name, write.Value) : null;
        Plc[name] = kept ?? Plc.GetValueOrDefault(name);
        _protector.Complete(write, kept, kept is null ? "The write was refused." : null, Now);
    }
}
