using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Diagnosis;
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
    private readonly Tempo _tempo;
    private readonly LineMonitor[] _lines;
    private readonly Dictionary<string, LineMonitor> _byName;
    private readonly SourceWatch[] _sources;
    private readonly DateTimeOffset? _watchedUntil;
    private readonly LineMemory?[] _memories;
    private readonly List<MemoryChange> _changes = [];
    private TimeSpan? _lastElapsed;

    /// <param name="alarms">The engine takes over those that stand in it.</param>
    /// <param name="memory">What an earlier engine knew, by line name.</param>
    /// <param name="watchedUntil">The time of that engine's last scan.</param>
    public Engine(PlantDefinition plant, AlarmManager alarms, IReadOnlyDictionary<string, LineMemory>? memory = null, DateTimeOffset? watchedUntil = null)
    {
        (Plant, Alarms, _tempo, _watchedUntil) = (plant, alarms, new(plant), watchedUntil);
        _lines = [.. plant.Lines.Select(line => new LineMonitor(new(line, plant, memory?.GetValueOrDefault(line.Name) ?? new(), _tempo), alarms))];
        _memories = new LineMemory?[_lines.Length];
        _byName = _lines.ToDictionary(line => line.Definition.Name);
        _sources = [.. plant.Sources.Select((_, index) => new SourceWatch(plant, index, alarms, _tempo))];
    }

    public PlantDefinition Plant { get; }

    public AlarmManager Alarms { get; }

    public IReadOnlyList<LineMonitor> Lines => _lines;

    /// <summary>The lines whose memory the latest scan left other than the scan before it did; all of them at the first.</summary>
    public IReadOnlyList<MemoryChange> MemoryChanges => _changes;

    public LineMonitor? FindLine(string name) => _byName.GetValueOrDefault(name);

    public Dictionary<string, LineMemory> Remember() => _lines.ToDictionary(line => line.Definition.Name, line => line.Memory);

    public void Evaluate(Scan scan)
    {
        Alarms.Advance(scan.Time, scan.Elapsed);
        if (_lastElapsed is null)
        {
            ResumeAlarms();
        }

        var tick = _tempo.Next(scan.Time, (scan.Elapsed - _lastElapsed)?.TotalSeconds ?? _tempo.Scan);
        _lastElapsed = scan.Elapsed;
        foreach (var source in _sources)
        {
            source.Evaluate(scan, tick.Step);
        }

        _changes.Clear();
        for (var i = 0; i < _lines.Length; i++)
        {
            var line = _lines[i];
            line.Evaluate(scan, tick, _watchedUntil);
            if (!ReferenceEquals(line.Memory, _memories[i]))
            {
                _changes.Add(new(line.Definition.Name, _memories[i], line.Memory));
                _memories[i] = line.Memory;
            }
        }
    }

    private void ResumeAlarms()
    {
        foreach (var alarm in Alarms.Present)
        {
            var isWatched = alarm.Key switch
            {
                { Kind: AlarmKind.System } => true,
                { Kind: AlarmKind.SourceLost } => Array.Exists(_sources, source => source.Key == alarm.Key),
                { Line: var line } => FindLine(line ?? "")?.Resume(alarm) == true,
            };
            if (!isWatched)
            {
                Alarms.Clear(alarm.Key, "The plant file no longer has this alarm.");
            }
        }
    }
}
