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
        WITH moved AS (
            UPDATE history.feeds
            SET position = greatest(position, $2), first_scan = least(first_scan, $3), last_scan = greatest(last_scan, $4)
            WHERE id = $1)
        INSERT INTO history.stale_rollups (level, feed_id, first, last)
        SELECT 'minutes', $1, first, last FROM unnest($5::timestamptz[], $6::timestamptz[]) spans (first, last)
        """;

    private readonly Dictionary<Guid, StoredLayout[]> _feeds = [];
    private readonly ScanCopy _copy = new();
    private ScanRow[] _rows = [];

    public async Task<StoredLayout[]> EnterAsync(Feed feed, CancellationToken cancellation)
    {
        if (!_feeds.TryGetValue(feed.Id, out var layouts))
        {
            if (_feeds.Count == MostFeedsKept)
            {
                _feeds.Clear();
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
        var feed = scans[0].Feed;
        var layouts = await EnterAsync(feed, cancellation);
        await Level.Scans.EnsurePartitionsAsync(connection, scans.Select(scan => scan.Time), cancellation);

        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var rows = worker is null
            ? await NotYetStoredAsync(scans, layouts, cancellation)
            : await PastPositionAsync(scans, layouts, cancellation);
        var rejected = rows.Count == 0 ? 0
            : await Sieve.WriteAsync(
                transaction, "scans", rows, part => _copy.WriteAsync(connection, part, cancellation), Describe, cancellation);

        // A worker updates its feed even when all was stored before: that commit may not have reached a synchronous replica yet,
        // and this one waits for it.
        if (rows.Count > 0 || worker is not null)
        {
            var hours = scans.Select(scan => scan.Time.Stored()).GroupBy(time => time.Floor(TimeSpan.FromHours(1))).ToArray();
            DateTimeOffset[] firsts = [.. hours.Select(hour => hour.Min())], lasts = [.. hours.Select(hour => hour.Max())];
            await connection.ExecuteAsync(Advance, [feed.Id, scans[^1].Position, firsts.Min(), lasts.Max(), firsts, lasts], cancellation);
        }

        await transaction.CommitAsync(cancellation);
        return new(rows.Count - rejected, ((long)scans.Length * layouts.Length) - rows.Count, rejected);
    }

    private async Task<ArraySegment<ScanRow>> PastPositionAsync(EncodedScan[] scans, StoredLayout[] layouts, CancellationToken cancellation)
    {
        var position = await connection.ScalarAsync<long>(
            "SELECT position FROM history.feeds WHERE id = $1 FOR UPDATE", [scans[0].Feed.Id], cancellation);
        return Rows(scans, layouts, (scan, _) => scan.Position > position);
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
