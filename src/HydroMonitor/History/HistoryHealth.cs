using System.Diagnostics.Metrics;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.Worker;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.History;

/// <summary>Tells operators, the log and the metrics how writing to the database goes.</summary>
internal sealed partial class HistoryHealth
{
    public const string OutagePart = "history";
    public const string RejectionPart = "history-rejected";

    /// <summary>A restart of the server, or a failover, that is over within this time is not an operator's concern.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan RejectionShownFor = TimeSpan.FromHours(1);

    private readonly Spool _spool;
    private readonly SystemAlarms _alarms;
    private readonly TimeProvider _clock;
    private readonly ILogger _log;
    private long? _failedAt;
    private long? _rejectedAt;
    private string? _problem;
    private long _rejected;
    private volatile bool _isConnected;

    public HistoryHealth(Spool spool, SystemAlarms alarms, IMeterFactory meters, TimeProvider clock, ILogger<HistoryHealth> log)
    {
        (_spool, _alarms, _clock, _log) = (spool, alarms, clock, log);
        var meter = meters.Create("HydroMonitor.History");
        meter.CreateObservableGauge(
            "hydromonitor.history.connected", () => IsConnected ? 1 : 0, description: "1 while history is being written.");
        meter.CreateObservableGauge("hydromonitor.spool.depth", () => spool.Depth.Scans, "{scan}", "Scans that wait for the database.");
        meter.CreateObservableGauge(
            "hydromonitor.spool.size", () => spool.Depth.Bytes, "By", "The size of the scans that wait for the database.");
        meter.CreateObservableCounter(
            "hydromonitor.spool.lost_scans", () => spool.Lost, "{scan}", "Scans dropped for want of room, in the data folder's life.");
        meter.CreateObservableCounter(
            "hydromonitor.history.rejected_records", () => _rejected, "{record}", "Records that the database refused for good.");
    }

    public bool IsConnected => _isConnected;

    public void Wrote(long rejected)
    {
        if (!_isConnected)
        {
            if (_problem is not null)
            {
                LogRecovered();
            }

            (_isConnected, _failedAt, _problem) = (true, null, null);
            _alarms.Clear(OutagePart);
        }

        if (rejected > 0)
        {
            if (_rejectedAt is null)
            {
                LogRejected(rejected);
            }

            (_rejected, _rejectedAt) = (_rejected + rejected, _clock.GetTimestamp());
            _alarms.Raise(RejectionPart, Priority.Low, new(
                $"The database has refused {_rejected} records, which were set aside. All others are stored.",
                "See the view rejected_records for the reasons."));
        }
        else if (_rejectedAt is not { } last || _clock.GetElapsedTime(last) > RejectionShownFor)
        {
            _rejectedAt = null;
            _alarms.Clear(RejectionPart);
        }
    }

    public void Failed(Exception error)
    {
        var problem = HistoryDatabase.Describe(error);
        if (problem != _problem)
        {
            LogFailed(
                error is OperationFailedException or SqliteException or IOException || HistoryDatabase.IsOutage(error) ? null : error,
                problem);
        }

        (_isConnected, _problem) = (false, problem);

        // A time-out has outlasted the grace already.
        if (_clock.GetElapsedTime(_failedAt ??= _clock.GetTimestamp()) >= Grace || error.GetBaseException() is TimeoutException)
        {
            _alarms.Raise(OutagePart, Priority.Low, new(
                $"History is not being written; {_spool.Depth.Scans} scans wait in the spool. {problem}",
                "Have PostgreSQL checked. Monitoring goes on, and the spool is written when the database is back."));
        }
    }

    [LoggerMessage(3020, LogLevel.Warning, "History is not being written; monitoring goes on, and scans wait in the spool. {Problem}")]
    private partial void LogFailed(Exception? unforeseen, string problem);

    [LoggerMessage(3021, LogLevel.Information, "History is being written again")]
    private partial void LogRecovered();

    [LoggerMessage(3022, LogLevel.Warning, "The database refused {Count} records; see the view rejected_records")]
    private partial void LogRejected(long count);
}
