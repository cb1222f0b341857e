using System.Buffers;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Storage.Local.Spooling;
using Npgsql;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>Moves what waits in the data folder to the database, for as long as one connection lasts.</summary>
internal sealed class SpoolDrain(NpgsqlConnection connection, Spool spool, AlarmJournal journal)
{
    private const int BatchBytes = 4 << 20;
    private const int BatchRecords = 500;

    private readonly ScanWriter _scans = new(connection, spool.Worker);
    private readonly AlarmWriter _alarms = new(connection, spool.Worker);
    private readonly ArrayBufferWriter<byte> _buffer = new();

    /// <summary>Writes one batch of each kind: alarm events first, so that they never wait behind a backlog.</summary>
    /// <returns>How many records the database refused for good, and whether a batch was full.</returns>
    public async Task<(long Rejected, bool IsBehind)> StepAsync(CancellationToken cancellation)
    {
        var events = await _alarms.CopyAsync(journal, cancellation);
        var rejected = events.Rejected;

        var records = spool.ReadRecords(BatchRecords);
        if (records.Count > 0)
        {
            rejected += await HistoryRecord.WriteAsync(connection, records.Select(spooled => spooled.Record), cancellation);
            spool.RemoveRecords(records[^1].Position);
        }

        var hasBacklog = spool.Depth.Bytes > BatchBytes;
        try
        {
            if (spool.Take(_buffer, BatchBytes) is [.., var last] scans)
            {
                rejected += (await _scans.WriteAsync(scans, cancellation)).Rejected;
                spool.Remove(last.Position);
            }
        }
        finally
        {
            spool.PutBack();
        }

        return (rejected, hasBacklog || records.Count == BatchRecords || events.Added + events.Rejected == AlarmWriter.PageSize);
    }
}
