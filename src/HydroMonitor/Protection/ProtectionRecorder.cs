using HydroMonitor.History;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local.Protection;
using HydroMonitor.Worker;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Protection;

/// <summary>Journals and logs what protection does. A disk that refuses raises an alarm, and holds up no trip. It is not thread-safe.</summary>
/// <param name="history">Null where the service keeps none.</param>
internal sealed partial class ProtectionRecorder(
    ProtectionJournal journal, SystemAlarms systemAlarms, TimeProvider clock, ILogger<ProtectionRecorder> log, SpoolInbox? history = null)
{
    private const string Part = "protection-journal";
    private const int MostWaiting = 100_000;
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(10);

    private readonly List<ProtectionEvent> _waiting = [];
    private long? _failedAt;
    private bool _isKnownWell;

    public void Record(ProtectionEvent[] events)
    {
        foreach (var entry in events)
        {
            Log(entry);
            history?.Add(HistoryRecord.Of(
                new(entry.Time, entry.Line, entry.Output, entry.Change.Name(), entry.Value, entry.ReadBack, entry.User, entry.Reason, entry.Problem)));

            // Past the limit, only what a restart needs is held: the latches.
            if (_waiting.Count < MostWaiting || entry.Change is ProtectionChange.Tripped or ProtectionChange.Reset)
            {
                _waiting.Add(entry);
            }
        }

        if ((_waiting.Count > 0 || !_isKnownWell) && (_failedAt is not { } failed || clock.GetElapsedTime(failed) >= RetryAfter))
        {
            Flush();
        }
    }

    private void Flush()
    {
        try
        {
            journal.Append(_waiting);
            _waiting.Clear();
            (_failedAt, _isKnownWell) = (null, true);
            systemAlarms.Clear(Part);
        }
        catch (SqliteException error)
        {
            (_failedAt, _isKnownWell) = (clock.GetTimestamp(), false);
            systemAlarms.Raise(Part, Priority.High, new(
                $"The protection journal cannot be written, so {_waiting.Count} entries are held in memory only. {error.Message}",
                "Free space on the data folder's disk. Do not restart the service until this alarm clears: it would forget its newest trips."));
        }
    }

    private void Log(ProtectionEvent entry)
    {
        var level = entry.Change is ProtectionChange.Tripped or ProtectionChange.Failed ? LogLevel.Warning : LogLevel.Information;
        var (change, reason) = (entry.Change.Name(), (entry.Problem ?? entry.Reason)?.ReplaceLineEndings(" "));
        LogEvent(level, entry.Output, entry.Line, change, entry.Value, reason);
    }

    [LoggerMessage(EventId = 5001, Message = "Output {Output} of {Line}: {Change}, value {Value}. {Reason}")]
    private partial void LogEvent(LogLevel level, string output, string line, string change, double? value, string? reason);
}
