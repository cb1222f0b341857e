using System.Text.Json;
using Npgsql;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>A layout as one database numbers it.</summary>
/// <param name="Offset">Where its bytes start in a scan.</param>
internal sealed record StoredLayout(Layout Layout, int LineId, int Id, int Offset)
{
    public int Tags { get; } = Layout.Tags.Count;

    public int Size { get; } = Layout.CountBytes();
}

/// <summary>Enters a feed, its lines and their layouts in the database.</summary>
internal static class Catalogue
{
    private const string AddLines = """
        INSERT INTO history.lines (key, name, is_service)
        SELECT * FROM unnest($1::text[], $2::text[], $3::boolean[]) given (key, name, is_service)
        WHERE NOT EXISTS (SELECT FROM history.lines l WHERE l.key = given.key)
        """;

    private const string AddLayouts = """
        INSERT INTO history.layouts (line_id, fingerprint)
        SELECT l.id, given.fingerprint FROM unnest($1::text[], $2::uuid[]) given (key, fingerprint) JOIN history.lines l USING (key)
        WHERE NOT EXISTS (SELECT FROM history.layouts y WHERE y.fingerprint = given.fingerprint)
        RETURNING fingerprint
        """;

    private const string FindLayouts = """
        SELECT y.line_id, y.id
        FROM unnest($1::uuid[]) WITH ORDINALITY given (fingerprint, place) JOIN history.layouts y USING (fingerprint) ORDER BY place
        """;

    // An import must not change what counts as a monitored line's present layout.
    private const string MakeCurrent = """
        UPDATE history.lines l SET layout_id = y.id FROM history.layouts y
        WHERE y.id = ANY($1) AND l.id = y.line_id AND l.layout_id IS DISTINCT FROM y.id AND ($2 OR l.worker_id IS NULL)
        """;

    /// <summary>Doing it again changes nothing.</summary>
    /// <param name="worker">Null for an import.</param>
    public static async Task<StoredLayout[]> EnterAsync(
        NpgsqlConnection connection, Feed feed, Guid? worker, CancellationToken cancellation)
    {
        var layouts = feed.Layouts;
        var keys = layouts.Select(layout => layout.LineKey()).ToArray();
        var fingerprints = layouts.Select(layout => layout.Fingerprint()).ToArray();
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync($"SELECT pg_advisory_xact_lock({Locks.Catalogue})", [], cancellation);
        await connection.ExecuteAsync(
            AddLines,
            [keys, layouts.Select(layout => layout.Line).ToArray(), layouts.Select(layout => layout.IsService).ToArray()],
            cancellation);
        var added = (await connection.QueryAsync(AddLayouts, [keys, fingerprints], row => row.GetGuid(0), cancellation)).ToHashSet();
        var ids = await connection.QueryAsync(
            FindLayouts, [fingerprints], row => (Line: row.GetInt32(0), Layout: row.GetInt32(1)), cancellation);

        var stored = new StoredLayout[layouts.Count];
        for (int i = 0, offset = 0; i < stored.Length; offset += layouts[i++].CountBytes())
        {
            stored[i] = new(layouts[i], ids[i].Line, ids[i].Layout, offset);
        }

        foreach (var columns in stored.Where((_, i) => added.Contains(fingerprints[i])).SelectMany(ColumnsOf).Chunk(2000))
        {
            await connection.ExecuteAsync(
                "INSERT INTO history.columns SELECT * FROM json_populate_recordset(NULL::history.columns, $1::json)",
                [JsonSerializer.Serialize(columns, Sql.Json)],
                cancellation);
        }

        if (await AddFeedAsync(connection, feed, worker, [.. ids.Select(id => id.Line)], cancellation))
        {
            await connection.ExecuteAsync(MakeCurrent, [ids.Select(id => id.Layout).ToArray(), worker is not null], cancellation);
        }

        await transaction.CommitAsync(cancellation);
        return stored;
    }

    private static async Task<bool> AddFeedAsync(
        NpgsqlConnection connection, Feed feed, Guid? worker, int[] lines, CancellationToken cancellation)
    {
        Guid? file = feed.PlantFile is null ? null : Sql.Fingerprint(feed.PlantFile);
        if (file is not null)
        {
            await connection.ExecuteAsync(
                "INSERT INTO history.plant_files VALUES ($1, $2) ON CONFLICT DO NOTHING", [file, feed.PlantFile], cancellation);
        }

        return await connection.ExecuteAsync(
            "INSERT INTO history.feeds (id, worker_id, site, plant_file, line_ids) VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING",
            [feed.Id, worker, feed.Site, file, lines],
            cancellation) > 0;
    }

    private static IEnumerable<object> ColumnsOf(StoredLayout stored)
    {
        var tags = stored.Layout.Tags.Count;
        return stored.Layout.Tags.Concat(stored.Layout.Signals).Select((column, index) => new
        {
            LayoutId = stored.Id,
            Position = index + 1,
            Slot = (index < tags ? index : index - tags) + 1,
            IsTag = index < tags,
            column.Name,
            column.Unit,
            column.Dimension,
            column.SiFactor,
            column.SiOffset,
        });
    }
}
