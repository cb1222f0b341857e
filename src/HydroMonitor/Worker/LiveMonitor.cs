using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Worker;

/// <summary>Owns the running engine: scans and operators' commands take turns on it, and its observers hear of both.</summary>
internal sealed partial class LiveMonitor
{
    private readonly Lock _turn = new();
    private readonly IEngineObserver[] _observers;
    private readonly SystemAlarms _systemAlarms;
    private readonly TimeProvider _clock;
    private readonly ILogger _log;
    private readonly long _origin;
    private readonly MemoryKeeper _memory;
    private volatile Engine _engine;

    public LiveMonitor(
        ServiceSettings settings,
        AlarmManager alarms,
        MemoryKeeper memory,
        IEnumerable<IEngineObserver> observers,
        SystemAlarms systemAlarms,
        ILogger<LiveMonitor> log)
    {
        (_observers, _systemAlarms, _clock, _log) = ([.. observers], systemAlarms, settings.PlantClock, log);
        (_origin, _memory) = (_clock.GetTimestamp(), memory);
        _engine = NewEngine(settings.Plant, alarms);
    }

    /// <summary>The plant in force.</summary>
    public PlantDefinition Plant => _engine.Plant;

    /// <summary>Stamps the scan with the plant's clock, and runs the engine on it.</summary>
    public void Evaluate(Scan scan)
    {
        lock (_turn)
        {
            (scan.Time, scan.Elapsed) = (_clock.GetUtcNow(), _clock.GetElapsedTime(_origin));
            _engine.Evaluate(scan);
            _systemAlarms.ApplyTo(_engine.Alarms);
            PublishAlarmEvents();
            Tell(observer => observer.OnScan(_engine, scan));
        }
    }

    /// <summary>Puts another plant in force. Alarms, baselines and stop clocks carry over.</summary>
    public void Replace(PlantDefinition plant)
    {
        lock (_turn)
        {
            _memory.Note(_engine);
            _engine = NewEngine(plant, _engine.Alarms);
        }
    }

    /// <summary>Reads or commands the engine between two scans. Nothing of the engine but immutable records may leave the call.</summary>
    public T Use<T>(Func<Engine, T> work)
    {
        lock (_turn)
        {
            _engine.Alarms.Advance(_clock.GetUtcNow(), _clock.GetElapsedTime(_origin));
            try
            {
                return work(_engine);
            }
            finally
            {
                PublishAlarmEvents();
            }
        }
    }

    private Engine NewEngine(PlantDefinition plant, AlarmManager alarms)
    {
        var (lines, watchedUntil) = _memory.Recall();
        return new(plant, alarms, lines, watchedUntil);
    }

    private void PublishAlarmEvents()
    {
        if (_engine.Alarms.TakeEvents() is { Count: > 0 } events)
        {
            Tell(observer => observer.OnAlarmEvents(_engine, events));
        }
    }

    // One observer's failure must not stop the others, nor the next scan.
    private void Tell(Action<IEngineObserver> news)
    {
        foreach (var observer in _observers)
        {
            try
            {
                news(observer);
            }
            catch (Exception error)
            {
                LogObserverFailed(error, observer.GetType().Name);
            }
        }
    }

    [LoggerMessage(1001, LogLevel.Error, "{Observer} failed; monitoring goes on")]
    private partial void LogObserverFailed(Exception error, string observer);
}
