using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Replay;

/// <summary>Runs an engine of its own over past scans, and keeps what it raised. Live alarms know nothing of it.</summary>
internal sealed class Replayer(PlantDefinition plant, IReadOnlyDictionary<string, LineMemory>? memory = null)
{
    private readonly List<AlarmEvent> _events = [];

    public Engine Engine { get; } = new(plant, new AlarmManager(), memory);

    public IReadOnlyList<AlarmEvent> Events => _events;

    public long Scans { get; private set; }

    public DateTimeOffset From { get; private set; }

    public DateTimeOffset To { get; private set; }

    /// <summary>One that begins as this one began.</summary>
    public Replayer Afresh() => new(plant, memory);

    /// <returns>The alarm changes of this scan.</returns>
    public IReadOnlyList<AlarmEvent> Evaluate(Scan scan)
    {
        (From, To) = (Scans++ == 0 ? scan.Time : From, scan.Time);
        Engine.Evaluate(scan);
        var events = Engine.Alarms.TakeEvents();
        if (events.Count > 0)
        {
            _events.AddRange(events);
        }

        return events;
    }
}
