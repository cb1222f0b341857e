using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.Worker;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.History;

/// <summary>The bytes that are free on the data folder's disk.</summary>
internal delegate long FreeSpace();

/// <summary>Writes the inbox to the spool several times a second, and keeps the spool within its limit and off the end of the disk.</summary>
internal sealed partial class SpoolKeeper(
    Spool spool, SpoolInbox inbox, DataFolder folder, LiveMonitor monitor, FreeSpace freeSpace, SystemAlarms alarms, TimeProvider clock, ILogger<SpoolKeeper> log)
    : BackgroundService
{
    private const string Part = "history-spool";
    private const int DiskIsFull = 13;

    /// <summary>Left to the alarm journal and the logs.</summary>
    private const long DiskReserve = 200_000_000;

    /// <summary>Enough to pass scans on to a database elsewhere, however full the disk is.</summary>
    private const long LeastRoom = 16_000_000;

    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    private long _lostWhenWell = spool.Lost;
    private bool _isKnownWell;
    private Priority? _trouble;

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        Flush();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (File.Exists(folder.PathOf(Spool.DamagedFileName)))
        {
            LogDamaged(folder.PathOf(Spool.DamagedFileName));
        }

        using var timer = new PeriodicTimer(Period, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            Flush();
        }
    }

    private static string Megabytes(long bytes) => $"{Figure.Of(bytes / 1e6)} MB";

    private void Flush()
    {
        try
        {
            inbox.Deliver(Append);
            var configured = monitor.Plant.History.SpoolLimit;
            var limit = Math.Min(configured, Math.Max(LeastRoom, spool.Depth.Bytes + freeSpace() - DiskReserve));
            spool.ShrinkTo(limit);
            Judge(limit, isDiskTheLimit: limit < configured);
        }
        catch (Exception error)
        {
            // Whatever went wrong, it must not end the service that is monitoring the plant.
            Complain(Priority.High, new(
                $"The spool cannot be written, so scans are held in memory, and the oldest will be lost. {error.Message}",
                "Free space on the data folder's disk, or have the disk checked."));
        }
    }

    private void Append(EncodedScan[] scans, HistoryRecord[] records, long lost)
    {
        try
        {
            spool.Append(scans, records, lost);
        }
        catch (SqliteException error) when (error.SqliteErrorCode == DiskIsFull)
        {
            spool.ShrinkTo(spool.Depth.Bytes - (2 * scans.Sum(scan => (long)scan.Data.Length)));
            spool.Append(scans, records, lost);
        }
    }

    private void Judge(long limit, bool isDiskTheLimit)
    {
        var (waiting, lost) = (spool.Depth.Bytes, spool.Lost - _lostWhenWell);
        var room = isDiskTheLimit ? $"the {Megabytes(limit)} that the disk has room for" : $"its limit of {Megabytes(limit)}";
        var action = $"Bring PostgreSQL back, or {(isDiskTheLimit ? "free space on the data folder's disk" : "raise history.spool_limit in the plant file")}.";
        if (lost > 0 && (_trouble is null || waiting > limit / 2))
        {
            Complain(Priority.High, new($"The spool has reached {room}: the oldest {lost} scans are lost. Alarm events are kept.", action));
        }
        else if (waiting > limit * 0.75)
        {
            Complain(Priority.Medium, new($"The spool holds {Megabytes(waiting)} of {room}. When it is full, the oldest scans will be lost.", action));
        }
        else if (waiting <= limit / 2 && !_isKnownWell)
        {
            if (lost > 0)
            {
                LogLost(lost);
            }

            (_isKnownWell, _trouble, _lostWhenWell) = (true, null, spool.Lost);
            alarms.Clear(Part);
        }
    }

    private void Complain(Priority priority, Evidence evidence)
    {
        if (_trouble != priority)
        {
            LogTrouble(evidence.Text);
        }

        (_isKnownWell, _trouble) = (false, priority);
        alarms.Raise(Part, priority, evidence);
    }

    [LoggerMessage(3001, LogLevel.Warning, "{Problem}")]
    private partial void LogTrouble(string problem);

    [LoggerMessage(3002, LogLevel.Warning, "The spool has room again. {Count} scans were lost")]
    private partial void LogLost(long count);

    [LoggerMessage(3003, LogLevel.Warning, "A damaged spool was put aside as {Path}; any scans that waited in it are not in history")]
    private partial void LogDamaged(string path);
}
