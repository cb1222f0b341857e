using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Worker;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Alarms;

/// <summary>Journals each change before anyone is told of it. While the disk refuses, changes wait in memory and alarms go on showing.</summary>
internal sealed partial class AlarmRecorder(AlarmJournal journal, SystemAlarms systemAlarms, TimeProvider clock, ILogger<AlarmRecorder> log)
    : IEngineObserver
{
    private const string Part = "alarm-journal";
    private const int MostWaiting = 100_000;
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(10);

    private List<AlarmEvent> _waiting = [];
    private long? _failedAt;
    private bool _isKnownWell;

    /// <summary>The alarm that stands while the journal cannot be written.</summary>
    public static AlarmKey Trouble { get; } = new(null, AlarmKind.System, Part);

    public void OnAlarmEvents(Engine engine, IReadOnlyList<AlarmEvent> events)
    {
        _waiting.AddRange(events);
        Flush();
    }

    public void OnScan(Engine engine, Scan scan) => Flush();

    private void Flush()
    {
        if ((_waiting.Count == 0 && _isKnownWell) || (_failedAt is { } failed && clock.GetElapsedTime(failed) < RetryAfter))
        {
            return;
        }

        try
        {
            journal.Append(_waiting);
            (_waiting, _failedAt) = ([], null);
            if (!_isKnownWell)
            {
                _isKnownWell = true;
                systemAlarms.Clear(Part);
            }
        }
        catch (SqliteException error)
        {
            Complain(error);
        }
    }

    private void Complain(SqliteException error)
    {
        if (_failedAt is null)
        {
            LogRefused(error.Message);
        }

        if (_waiting.Count > MostWaiting)
        {
            ForgetHistory();
        }

        (_failedAt, _isKnownWell) = (clock.GetTimestamp(), false);
        systemAlarms.Raise(Part, Priority.High, new(
            $"The alarm journal cannot be written, so {_waiting.Count} changes are held in memory only. {error.Message}",
            "Free space on the data folder's disk. Do not restart the service until this alarm clears."));
    }

    // A restart needs two things of each key: the end of the occurrence that the journal has open, and the last word.
    private void ForgetHistory()
    {
        var keys = _waiting.Where(change => change.Change != AlarmChange.Commented).GroupBy(change => change.Alarm.Key).ToList();
        var firstEnds = keys.SelectMany(changes => changes.Where(change => change.Alarm.State == AlarmState.Normal).Take(1));
        var kept = firstEnds.Concat(keys.Select(changes => changes.Last())).ToHashSet(ReferenceEqualityComparer.Instance);
        var forgotten = _waiting.RemoveAll(change => !kept.Contains(change));
        LogForgot(forgotten);
    }

    [LoggerMessage(4001, LogLevel.Error, "The alarm journal cannot be written; changes wait in memory. {Problem}")]
    private partial void LogRefused(string problem);

    [LoggerMessage(4002, LogLevel.Error, "{Count} alarm changes were dropped before they could be journaled; each alarm's latest state is kept")]
    private partial void LogForgot(int count);
}
