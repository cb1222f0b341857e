using System.Buffers;
using System.Runtime.InteropServices;
using HydroMonitor.Storage.History.Writing;

namespace HydroMonitor.History;

/// <summary>What waits in memory for the spool: normally a fraction of a second's worth, and more only while the disk fails.</summary>
internal sealed class SpoolInbox
{
    private const int MostBytes = 64 << 20;
    private const int MostRecords = 100_000;
    private const int BytesForEachScan = 100;

    private readonly Lock _turn = new();
    private readonly Queue<EncodedScan> _scans = [];
    private readonly Queue<HistoryRecord> _records = [];
    private long _bytes;
    private long _lost;

    /// <summary>Room for a scan's data. The inbox takes it back when the scan has left.</summary>
    public static Memory<byte> Rent(int size) => ArrayPool<byte>.Shared.Rent(size).AsMemory(0, size);

    public void Add(EncodedScan scan)
    {
        lock (_turn)
        {
            _scans.Enqueue(scan);
            _bytes += scan.Data.Length + BytesForEachScan;
            while (_bytes > MostBytes)
            {
                var oldest = _scans.Dequeue();
                _bytes -= oldest.Data.Length + BytesForEachScan;
                _lost += oldest.Feed.IsPlant ? 1 : 0;
            }
        }
    }

    public void Add(HistoryRecord record)
    {
        lock (_turn)
        {
            _records.Enqueue(record);
            if (_records.Count > MostRecords)
            {
                _records.Dequeue();
            }
        }
    }

    /// <summary>
    /// Gives all that waits, and the count of scans dropped here, to <paramref name="write"/>. If that throws, it all waits on.
    /// </summary>
    public void Deliver(Action<EncodedScan[], HistoryRecord[], long> write)
    {
        var (scans, records, lost) = TakeAll();
        if (scans.Length + records.Length == 0)
        {
            return;
        }

        try
        {
            write(scans, records, lost);
        }
        catch
        {
            PutBack(scans, records, lost);
            throw;
        }

        foreach (var scan in scans)
        {
            if (MemoryMarshal.TryGetArray(scan.Data, out var rented))
            {
                ArrayPool<byte>.Shared.Return(rented.Array!);
            }
        }
    }

    private (EncodedScan[] Scans, HistoryRecord[] Records, long Lost) TakeAll()
    {
        lock (_turn)
        {
            var all = (_scans.ToArray(), _records.ToArray(), _lost);
            _scans.Clear();
            _records.Clear();
            (_bytes, _lost) = (0, 0);
            return all;
        }
    }

    private void PutBack(EncodedScan[] scans, HistoryRecord[] records, long lost)
    {
        lock (_turn)
        {
            var since = TakeAll();
            _lost = lost + since.Lost;
            Array.ForEach([.. scans, .. since.Scans], Add);
            Array.ForEach([.. records, .. since.Records], Add);
        }
    }
}
