using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.Local;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Worker;

/// <summary>Knows the latest memory of every line, and saves what changes without holding up a scan.</summary>
internal sealed partial class MemoryKeeper : BackgroundService, IEngineObserver
{
    private const string Part = "baselines";
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    // Saving the time less often only makes a stop that nobody saw seem a little longer.
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private readonly LineMemoryStore _store;
    private readonly SystemAlarms _alarms;
    private readonly TimeProvider _clock;
    private readonly ILogger _log;
    private readonly Dictionary<string, LineMemory> _latest;
    private readonly Dictionary<string, LineMemory> _unsaved;
    private DateTimeOffset? _watchedUntil;
    private DateTimeOffset? _savedUntil;
    private bool? _isWell;

    public MemoryKeeper(LineMemoryStore store, ServiceSettings settings, SystemAlarms alarms, TimeProvider clock, ILogger<MemoryKeeper> log)
    {
        (_store, _alarms, _clock, _log) = (store, alarms, clock, log);
        (_latest, _watchedUntil) = (store.Load(), store.WatchedUntil);
        _unsaved = settings.InitialMemory.Where(line => _latest.TryAdd(line.Key, line.Value)).ToDictionary();
    }

    /// <summary>What a new engine is to start from.</summary>
    public (Dictionary<string, LineMemory> Lines, DateTimeOffset? WatchedUntil) Recall()
    {
        lock (_gate)
        {
            return (new(_latest), _watchedUntil);
        }
    }

    public void OnScan(Engine engine, Scan scan)
    {
        lock (_gate)
        {
            _watchedUntil = scan.Time;
            foreach (var change in engine.MemoryChanges)
            {
                Note(change.Line, change.Now);
            }
        }
    }

    /// <summary>Takes in what has changed since the last scan, such as a request to relearn.</summary>
    public void Note(Engine engine)
    {
        lock (_gate)
        {
            foreach (var line in engine.Lines)
            {
                Note(line.Definition.Name, line.Memory);
            }
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        Save(TimeSpan.Zero);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, _clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            Save(WatchPeriod);
        }
    }

    private void Note(string line, LineMemory memory)
    {
        if (!ReferenceEquals(memory, _latest.GetValueOrDefault(line)))
        {
            _latest[line] = _unsaved[line] = memory;
        }
    }

    private void Save(TimeSpan watchPeriod)
    {
        Dictionary<string, LineMemory> changed;
        DateTimeOffset until;
        lock (_gate)
        {
            if (_watchedUntil is not { } time || (_unsaved.Count == 0 && (time - _savedUntil)?.Duration() <= watchPeriod))
            {
                return;
            }

            (changed, until) = (new(_unsaved), time);
            _unsaved.Clear();
        }

        try
        {
            _store.Save(changed, until);
            _savedUntil = until;
            Report(null);
        }
        catch (SqliteException error)
        {
            lock (_gate)
            {
                changed.Keys.ToList().ForEach(name => _unsaved[name] = _latest[name]);
            }

            Report(error.Message);
        }
    }

    private void Report(string? problem)
    {
        if (_isWell == problem is null)
        {
            return;
        }

        _isWell = problem is null;
        if (problem is null)
        {
            _alarms.Clear(Part);
            return;
        }

        LogRefused(problem);
        _alarms.Raise(Part, Priority.Medium, new(
            $"Baselines and stop clocks cannot be saved, so their changes are held in memory only. {problem}",
            "Free space on the data folder's disk. Do not restart the service until this alarm clears."));
    }

    [LoggerMessage(1002, LogLevel.Error, "Baselines and stop clocks cannot be saved. {Problem}")]
    private partial void LogRefused(string problem);
}
