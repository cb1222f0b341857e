using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Spooling;

namespace HydroMonitor.History;

/// <summary>The bytes that are free on the data folder's disk.</summary>
internal delegate long FreeSpace();

/// <summary>Watches the room on the spool's disk.</summary>
internal sealed class SpoolRoom(DataFolder folder, FreeSpace freeSpace)
{
    /// <summary>Left to the alarm journal and the logs.</summary>
    public const long DiskReserve = 100_000_000;

    private const long BallastBytes = 32_000_000;

    private readonly string _ballast = folder.PathOf(Spool.BallastFileName);

    /// <summary>
    /// The free bytes. Even deleting takes room in SQLite, and anything may fill the disk at any moment; so while there is plenty,
    /// some is held in an empty file, to be given up when there is not.
    /// </summary>
    public long Measure()
    {
        var free = freeSpace();
        if (free > 2 * DiskReserve && !File.Exists(_ballast))
        {
            File.OpenHandle(_ballast, FileMode.Create, FileAccess.Write, preallocationSize: BallastBytes).Dispose();
        }
        else if (free < DiskReserve && File.Exists(_ballast))
        {
            File.Delete(_ballast);
            return freeSpace();
        }

        return free;
    }
}
