using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Simulator;

namespace HydroMonitor.Monitoring.Tests.Support;

/// <summary>One simulated line with the engine watching it.</summary>
internal sealed class WatchedLine
{
    private DateTimeOffset _lastScan;

    /// <param name="alter">Takes instruments away, or changes settings.</param>
    public WatchedLine(string name, int seed, Func<LineDefinition, LineDefinition>? alter = null)
    {
        Plant = new(seed, name);
        Engine = new(Altered(Plant.Plant, alter), new());
    }

    public Simulation Plant { get; }

    public Engine Engine { get; private set; }

    public LineMonitor Line => Engine.Lines[0];

    public List<AlarmEvent> Events { get; } = [];

    /// <summary>Every alarm that has called the operator, once each, as it first did.</summary>
    public IReadOnlyList<Alarm> Calls => [.. Events.Where(change => change.Annunciates).Select(change => change.Alarm).DistinctBy(alarm => alarm.Id)];

    /// <summary>The calls as "kind" or "kind at location".</summary>
    public IReadOnlyList<string> Called => [.. Calls.Select(Describe)];

    /// <summary>The alarms whose condition is present now, consequences included.</summary>
    public IReadOnlyList<string> Standing => [.. Engine.Alarms.Present.OrderBy(alarm => alarm.Id).Select(Describe)];

    public DateTimeOffset Now => Plant.Origin + Plant.Time.Now;

    /// <summary>Changes each scan on its way to the engine.</summary>
    public Action<Scan>? Tamper { get; set; }

    /// <summary>A line that has learned its baseline.</summary>
    public static WatchedLine Commissioned(string name, int seed, Func<LineDefinition, LineDefinition>? alter = null)
    {
        var watched = new WatchedLine(name, seed, alter);
        watched.Watch(watched.Plant.Commission(watched.Engine.Plant), until: null);
        return watched;
    }

    public static LineDefinition WithTaps(LineDefinition line, params string[] taps) =>
        line with { Route = new(line.Route.Elements, [.. line.Route.Taps.Where(tap => taps.Contains(tap.Tag.Name))]) };

    public void Run(double minutes, Func<bool>? until = null) => Watch(Plant.Run(TimeSpan.FromMinutes(minutes), Engine.Plant), until);

    /// <summary>Runs until the operator is next called, and gives that alarm; null if the time runs out first.</summary>
    public Alarm? RunUntilCalled(double minutes)
    {
        var before = Events.Count;
        Run(minutes, () => Events.Count > before && Events.Skip(before).Any(change => change.Annunciates));
        return Events.Skip(before).FirstOrDefault(change => change.Annunciates)?.Alarm;
    }

    /// <summary>Ends the engine, lets the plant run on unwatched, and starts another from what the first remembered.</summary>
    public void Restart(double minutesDown, Func<LineDefinition, LineDefinition>? alter = null)
    {
        Plant.Step(TimeSpan.FromMinutes(minutesDown));
        var alarms = new AlarmManager([.. Engine.Alarms.Open], Events.Select(change => change.Alarm.Id).DefaultIfEmpty().Max());
        Engine = new(Altered(Engine.Plant, alter), alarms, Engine.Remember(), _lastScan);
    }

    /// <summary>Watches with a new engine that remembers nothing.</summary>
    public void Replace(PlantDefinition plant) => Engine = new(plant, new());

    public int IndexOf(string tag) => Engine.Plant.Tags.Single(candidate => candidate.Name == tag).Index;

    private static string Describe(Alarm alarm) => alarm.Key.Location is { } location ? $"{alarm.Key.Kind.Name()} at {location}" : alarm.Key.Kind.Name();

    private static PlantDefinition Altered(PlantDefinition plant, Func<LineDefinition, LineDefinition>? alter) =>
        alter is null ? plant : plant with { Lines = [alter(plant.Lines[0])] };

    private void Watch(IEnumerable<Scan> scans, Func<bool>? until)
    {
        foreach (var scan in scans)
        {
            Tamper?.Invoke(scan);
            Engine.Evaluate(scan);
            Events.AddRange(Engine.Alarms.TakeEvents());
            _lastScan = scan.Time;
            if (until?.Invoke() == true)
            {
                return;
            }
        }
    }
}
