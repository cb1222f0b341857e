using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.Worker;

namespace HydroMonitor.History;

/// <summary>
/// Writes the inbox to the spool several times a second, and keeps the spool within its limit and off the end of the disk.
/// </summary>
internal sealed partial class SpoolKeeper(
    Spool spool,
    SpoolInbox inbox,
    DataFolder folder,
    LiveMonitor monitor,
    SpoolRoom room,
    SystemAlarms alarms,
    TimeProvider clock,
    ILogger<SpoolKeeper> log)
    : BackgroundService
{
    public const string Part = "history-spool";

    // Enough to pass scans on to a database elsewhere, however full the disk is.
    private const long LeastBytes = 1_000_000;
    private const int LeastScans = 16;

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
            var (free, configured, depth) = (room.Measure(), monitor.Plant.History.SpoolLimit, spool.Depth);
            var least = Math.Max(LeastBytes, LeastScans * depth.Bytes / Math.Max(1, depth.Scans));
            var limit = Math.Min(configured, Math.Max(least, depth.Bytes + spool.SpareBytes + free - SpoolRoom.DiskReserve));

            // Before, in case there is no room to write; and after, to keep to the limit.
            spool.ShrinkTo(limit);
            inbox.Deliver(spool.Append);
            spool.ShrinkTo(limit);
            Judge(limit, isDiskTheLimit: limit < configured, free);
        }
        catch (Exception error)
        {
            // Whatever went wrong, it must not end the service that is monitoring the plant.
            Complain(Priority.High, new(
                $"The spool cannot be written, so scans are held in memory, and the oldest will be lost. {error.Message}",
                "Free space on the data folder's disk, or have the disk checked."));
        }
    }

    private void Judge(long limit, bool isDiskTheLimit, long free)
    {
        var (waiting, lost) = (spool.Depth.Bytes, spool.Lost - _lostWhenWell);
        var extent = isDiskTheLimit ? $"the {Megabytes(limit)} that the disk has room for" : $"its limit of {Megabytes(limit)}";
        var action = isDiskTheLimit
            ? "Bring PostgreSQL back, or free space on the data folder's disk."
            : "Bring PostgreSQL back, or raise history.spool_limit in the plant file.";
        if (lost > 0 && (_trouble is null || waiting > limit / 2))
        {
            Complain(
                Priority.High, new($"The spool has reached {extent}: the oldest {lost} scans are lost. Alarm events are kept.", action));
        }
        else if (waiting > limit * 0.75)
        {
            Complain(
                Priority.Medium,
                new($"The spool holds {Megabytes(waiting)} of {extent}. When it is full, the oldest scans will be lost.", action));
        }
        else if (free < SpoolRoom.DiskReserve * (_trouble is null ? 2 : 3))
        {
            Complain(Priority.Medium, new(
                $"The data folder's disk has only {Megabytes(free)} free, so scans are lost soon if PostgreSQL is down."
                    + (lost > 0 ? $" {lost} have been." : ""),
                "Free space on that disk, or set history.retention in the plant file."));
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
