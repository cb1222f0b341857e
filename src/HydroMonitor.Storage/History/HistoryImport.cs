using System.Buffers;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.History.Upkeep;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local.Alarms;
using Npgsql;

namespace HydroMonitor.Storage.History;

/// <summary>Counts of rows, each of which is one line at one scan.</summary>
internal sealed record ImportResult(long Added, long AlreadyStored, long Rejected);

/// <summary>
/// Loads a recording, and what an engine makes of it, into history. A line's scan at a time that history already has is left out,
/// so an import that was interrupted is finished by running it again.
/// </summary>
internal sealed class HistoryImport : IAsyncDisposable
{
    private const int BatchBytes = 2 << 20;

    private readonly NpgsqlConnection _connection;
    private readonly ScanEncoder _encoder;
    private readonly ScanWriter _writer;
    private readonly ArrayBufferWriter<byte> _buffer;
    private readonly List<EncodedScan> _scans = [];
    private readonly List<JournalEntry> _events = [];
    private readonly List<HistoryRecord> _records = [];
    private WriteCounts _counts;
    private long _sequence;

    private HistoryImport(NpgsqlConnection connection, Engine engine)
    {
        (_connection, _encoder, _writer) = (connection, new(engine), new(connection, worker: null));
        _buffer = new(BatchBytes + _encoder.Size + 1);
    }

    public static Task<HistoryImport> BeginAsync(HistoryDatabase database, Engine engine, CancellationToken cancellation) =>
        Explained(async () => new HistoryImport(await database.OpenAsync(cancellation), engine));

    /// <summary>Call it after each scan that the engine evaluates.</summary>
    public async ValueTask AddAsync(Scan scan, IReadOnlyList<AlarmEvent> events, CancellationToken cancellation)
    {
        var data = _buffer.GetMemory(_encoder.Size)[.._encoder.Size];
        _encoder.Encode(scan, data.Span);
        _buffer.Advance(Math.Max(1, data.Length));
        _scans.Add(new(_encoder.Feed, scan.Time, data));
        _events.AddRange(events.Select(change => new JournalEntry(++_sequence, change)));
        _records.AddRange(_encoder.Engine.MemoryChanges.SelectMany(HistoryRecord.GainedIn));
        if (_buffer.WrittenCount >= BatchBytes)
        {
            await Explained(() => FlushAsync(cancellation));
        }
    }

    /// <summary>Writes the rest, and rolls it all up.</summary>
    public Task<ImportResult> CompleteAsync(CancellationToken cancellation) => Explained(async () =>
    {
        var counts = await FlushAsync(cancellation);
        await _connection.ExecuteAsync("DELETE FROM history.feeds WHERE id = $1 AND first_scan IS NULL", [_encoder.Feed.Id], cancellation);
        await Rollups.CatchUpAsync(_connection, Level.Minutes, cancellation);
        await Rollups.CatchUpAsync(_connection, Level.Hours, cancellation);
        return new ImportResult(counts.Added, counts.AlreadyStored, counts.Rejected);
    });

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    private static async Task<T> Explained<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (HistoryDatabase.IsOutage(error))
        {
            throw new OperationFailedException(
                $"The import stopped. {HistoryDatabase.Describe(error)} Run it again to add the rest.", error);
        }
    }

    private async Task<WriteCounts> FlushAsync(CancellationToken cancellation)
    {
        _counts += await _writer.WriteAsync(_scans, cancellation);
        await HistoryRecord.WriteAsync(_connection, _records, cancellation);
        if (_events.Count > 0)
        {
            await new AlarmWriter(_connection, worker: null).WriteAsync([.. _events], cancellation);
        }

        _scans.Clear();
        _events.Clear();
        _records.Clear();
        _buffer.ResetWrittenCount();
        return _counts;
    }
}
