using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring;

/// <summary>
/// Scans go in; signals and alarm changes come out. It knows no socket, database or clock, so live data, replay and tests
/// all get the same answers. It is not thread-safe.
/// </summary>
internal sealed class Engine
{
    private readonly LineMonitor[] _lines;
    private readonly Dictionary<string, LineMonitor> _byName;

    /// <param name="memory">What an earlier engine knew, by line name.</param>
    public Engine(PlantDefinition plant, AlarmManager alarms, IReadOnlyDictionary<string, LineMemory>? memory = null)
    {
        (Plant, Alarms) = (plant, alarms);
        _lines = [.. plant.Lines.Select(line => new LineMonitor(line, memory?.GetValueOrDefault(line.Name) ?? new()))];
        _byName = _lines.ToDictionary(line => line.Definition.Name);
    }

    public PlantDefinition Plant { get; }

    public AlarmManager Alarms { get; }

    public IReadOnlyList<LineMonitor> Lines => _lines;

    public LineMonitor? FindLine(string name) => _byName.GetValueOrDefault(name);

    public Dictionary<string, LineMemory> Remember() => _lines.ToDictionary(line => line.Definition.Name, line => line.Memory);

    public void Evaluate(Scan scan)
    {
        Alarms.Advance(scan.Time, scan.Elapsed);
        foreach (var line in _lines)
        {
            line.Evaluate(scan);
        }
    }
}
