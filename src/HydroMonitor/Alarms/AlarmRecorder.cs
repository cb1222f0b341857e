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

    // What a restart needs is the last word on each key; the journal's older occurrences must also be closed.
    private void ForgetHistory()
    {
        var count = _waiting.Count;
        var kept = _waiting.GroupBy(change => change.Alarm.Key)
            .SelectMany(changes => new[] { changes.FirstOrDefault(IsEnd) ?? changes.Last(), changes.LastOrDefault(IsChange) ?? changes.Last() })
            .ToHashSet(ReferenceEqualityComparer.Instance);
        _waiting.RemoveAll(change => !kept.Contains(change));
        LogForgot(count - _waiting.Count);

        static bool IsChange(AlarmEvent change) => change.Change != AlarmChange.Commented;
        static bool IsEnd(AlarmEvent change) => IsChange(change) && change.Alarm.State == AlarmState.Normal;
    }

    [LoggerMessage(4001, LogLevel.Error, "The alarm journal cannot be written; changes wait in memory. {Problem}")]
    private partial void LogRefused(string problem);

    [LoggerMessage(4002, LogLevel.Error, "{Count} alarm changes were dropped before they could be journaled; each alarm's latest state is kept")]
    private partial void LogForgot(int count);
}
