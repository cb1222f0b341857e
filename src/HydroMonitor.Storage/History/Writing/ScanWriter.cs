using System.Text.Json;
using HydroMonitor.Storage.History.Upkeep;
using Npgsql;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>Counts of rows, each of which is one line at one scan.</summary>
internal readonly record struct WriteCounts(long Added, long AlreadyStored, long Rejected)
{
    public static WriteCounts operator +(WriteCounts a, WriteCounts b) =>
        new(a.Added + b.Added, a.AlreadyStored + b.AlreadyStored, a.Rejected + b.Rejected);
}

/// <summary>Writes scans exactly once, over one connection.</summary>
/// <param name="worker">Null for an import, which knows its scans again by their times and not by their positions.</param>
internal sealed class ScanWriter(NpgsqlConnection connection, Guid? worker)
{
    private const int MostFeedsKept = 4;

    private const string Advance = """
        UPDATE history.feeds SET position = greatest(position, $2), first_scan = least(first_scan, $3), last_scan = greatest(last_scan, $4)
        WHERE id = $1
        """;

    private readonly Dictionary<Guid, StoredLayout[]> _feeds = [];
    private readonly Dictionary<Guid, MinuteTally> _tallies = [];
    private readonly ScanCopy _copy = new();
    private ScanRow[] _rows = [];

    public async Task<StoredLayout[]> EnterAsync(Feed feed, CancellationToken cancellation)
    {
        if (!_feeds.TryGetValue(feed.Id, out var layouts))
        {
            if (_feeds.Count == MostFeedsKept)
            {
                _feeds.Clear();
                _tallies.Clear();
            }

            _feeds[feed.Id] = layouts = await Catalogue.EnterAsync(connection, feed, worker, cancellation);
        }

        return layouts;
    }

    /// <summary>Each feed's scans are committed together. After a failure, give the same scans again.</summary>
    public async Task<WriteCounts> WriteAsync(IEnumerable<EncodedScan> scans, CancellationToken cancellation)
    {
        WriteCounts counts = default;
        foreach (var run in scans.GroupBy(scan => scan.Feed.Id))
        {
            counts += await WriteFeedAsync([.. run], cancellation);
        }

        return counts;
    }

    private static string Describe(ScanRow row) =>
        JsonSerializer.Serialize(new { row.Time, row.Stored.Layout.Line, LayoutId = row.Stored.Id, Data = row.Data.ToArray() }, Sql.Json);

    private async Task<WriteCounts> WriteFeedAsync(EncodedScan[] scans, CancellationToken cancellation)
    {
        var layouts = await EnterAsync(scans[0].Feed, cancellation);
        await Level.Scans.EnsurePartitionsAsync(connection, scans.Select(scan => scan.Time), cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var (written, rejected) = worker is null
            ? await ImportAsync(transaction, scans, layouts, cancellation)
            : await AppendAsync(transaction, scans, layouts, cancellation);
        return new(written - rejected, ((long)scans.Length * layouts.Length) - written, rejected);
    }

    private async Task<(int Written, int Rejected)> AppendAsync(
        NpgsqlTransaction transaction, EncodedScan[] scans, StoredLayout[] layouts, CancellationToken cancellation)
    {
        // The tally is put back only with the commit, so that it never holds a scan that the database lacks.
        var feed = scans[0].Feed.Id;
        var tally = _tallies.Remove(feed, out var kept) ? kept : new(layouts);
        var (position, storedUntil) = (await connection.QueryAsync(
            "SELECT position, last_scan FROM history.feeds WHERE id = $1 FOR UPDATE",
            [feed],
            row => (row.GetInt64(0), row.GetFieldValue<DateTimeOffset?>(1)),
            cancellation))[0];
        var fresh = Array.FindAll(scans, scan => scan.Position > position);
        var rejected = await CopyAsync(transaction, Rows(fresh, layouts, (_, _) => true), cancellation);

        var ended = tally.Add(fresh, storedUntil);
        var isSummed = rejected == 0 && ended.Count > 0 && await Rollups.TryStoreMinutesAsync(connection, feed, ended, cancellation);
        var unsummed = fresh.Where(scan => !isSummed || scan.Time >= ended[^1].Time + Level.Minutes.Width);

        // The feed is updated even when all was stored before: that commit may not have reached a synchronous replica yet, and this one waits for it.
        await CommitAsync(transaction, scans, unsummed, cancellation);
        _tallies[feed] = rejected == 0 ? tally : new(layouts);
        return (fresh.Length * layouts.Length, rejected);
    }

    private async Task<(int Written, int Rejected)> ImportAsync(
        NpgsqlTransaction transaction, EncodedScan[] scans, StoredLayout[] layouts, CancellationToken cancellation)
    {
        var rows = await NotYetStoredAsync(scans, layouts, cancellation);
        var rejected = await CopyAsync(transaction, rows, cancellation);
        if (rows.Count > 0)
        {
            await CommitAsync(transaction, scans, unsummed: scans, cancellation);
        }

        return (rows.Count, rejected);
    }

    /// <returns>How many the database refused for good.</returns>
    private async Task<int> CopyAsync(NpgsqlTransaction transaction, ArraySegment<ScanRow> rows, CancellationToken cancellation) =>
        rows.Count == 0 ? 0
        : await Sieve.WriteAsync(transaction, "scans", rows, part => _copy.WriteAsync(connection, part, cancellation), Describe, cancellation);

    private async Task CommitAsync(NpgsqlTransaction transaction, EncodedScan[] scans, IEnumerable<EncodedScan> unsummed, CancellationToken cancellation)
    {
        var feed = scans[0].Feed.Id;
        await connection.ExecuteAsync(Advance, [feed, scans[^1].Position, scans.Min(scan => scan.Time), scans.Max(scan => scan.Time)], cancellation);
        await StaleMarks.AddAsync(connection, Level.Minutes, feed, unsummed.Select(scan => scan.Time), cancellation);
        await transaction.CommitAsync(cancellation);
    }

    private async Task<ArraySegment<ScanRow>> NotYetStoredAsync(EncodedScan[] scans, StoredLayout[] layouts, CancellationToken cancellation)
    {
        await connection.ExecuteAsync($"SELECT pg_advisory_xact_lock({Locks.Import})", [], cancellation);
        var stored = (await connection.QueryAsync(
            "SELECT line_id, time FROM history.scans WHERE line_id = ANY($1) AND time BETWEEN $2 AND $3",
            [layouts.Select(layout => layout.LineId).ToArray(), scans.Min(scan => scan.Time), scans.Max(scan => scan.Time)],
            row => (row.GetInt32(0), row.GetTime(1)),
            cancellation)).ToHashSet();
        return Rows(scans, layouts, (scan, layout) => stored.Add((layout.LineId, scan.Time.Stored())));
    }

    // Line by line, so that a backlog's rows of one line share pages, in the table and in its index.
    private ArraySegment<ScanRow> Rows(EncodedScan[] scans, StoredLayout[] layouts, Func<EncodedScan, StoredLayout, bool> isNew)
    {
        if (_rows.Length < scans.Length * layouts.Length)
        {
            _rows = new ScanRow[scans.Length * layouts.Length];
        }

        var count = 0;
        foreach (var layout in layouts)
        {
            foreach (var scan in scans)
            {
                if (isNew(scan, layout))
                {
                    _rows[count++] = new(scan.Time.Stored(), layout, scan.Data);
                }
            }
        }

        return new(_rows, 0, count);
    }
}
