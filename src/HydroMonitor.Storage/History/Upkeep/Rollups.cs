using Npgsql;

namespace HydroMonitor.Storage.History.Upkeep;

/// <summary>Makes minutes of scans and hours of minutes, wherever writers have marked them stale.</summary>
internal static class Rollups
{
    private const int MostRowsAtOnce = 5000;

    /// <summary>Any number of programs may do this at once; they take turns.</summary>
    public static async Task CatchUpAsync(NpgsqlConnection connection, Level level, CancellationToken cancellation)
    {
        // Marks that are made from now on are the next run's, or live data would keep this one going for ever.
        var newest = await connection.ScalarAsync<long>("SELECT coalesce(max(id), 0) FROM history.stale_rollups", [], cancellation);
        while (await NextAsync(connection, level, newest, cancellation) is [var stale])
        {
            await level.EnsurePartitionsAsync(connection, [stale.Day], cancellation);
            await RefreshAsync(connection, level, stale.Feed, stale.Day, newest, cancellation);
        }
    }

    /// <summary>
    /// Stores the minutes that a writer has summed itself, in its transaction. It declines where another feed has scans of the same lines among
    /// them, where an earlier minute still waits and would be a hole, and while a job is at work: a writer never waits for one.
    /// </summary>
    /// <param name="minutes">Oldest first, with none of the feed's left out.</param>
    public static async Task<bool> TryStoreMinutesAsync(NpgsqlConnection connection, Guid feed, List<Rollup> minutes, CancellationToken cancellation)
    {
        const string IsClear = """
            SELECT NOT EXISTS (
                SELECT FROM history.feeds f
                WHERE ((f.id <> $1 AND f.last_scan >= $2 AND f.first_scan < $3)
                        OR f.id IN (SELECT feed_id FROM history.stale_rollups WHERE level = 'minutes' AND first < $2))
                    AND EXISTS (SELECT unnest(f.line_ids) INTERSECT SELECT unnest(line_ids) FROM history.feeds WHERE id = $1))
            """;
        var (from, to) = (minutes[0].Time, minutes[^1].Time + Level.Minutes.Width);
        if (!await connection.ScalarAsync<bool>($"SELECT pg_try_advisory_xact_lock_shared({Locks.Upkeep})", [], cancellation)
            || !await connection.ScalarAsync<bool>(IsClear, [feed, from, to], cancellation))
        {
            return false;
        }

        var times = minutes.Select(minute => minute.Time).Distinct().ToArray();
        await Level.Minutes.EnsurePartitionsAsync(connection, times, cancellation);
        await Rollup.StoreAsync(connection, Level.Minutes, minutes, cancellation);
        await connection.ExecuteAsync("DELETE FROM history.stale_rollups WHERE level = 'minutes' AND feed_id = $1", [feed], cancellation);
        await StaleMarks.AddAsync(connection, Level.Hours, feed, times, cancellation);
        return true;
    }

    private static Task<List<(Guid Feed, DateTimeOffset Day)>> NextAsync(
        NpgsqlConnection connection, Level level, long newest, CancellationToken cancellation) =>
        connection.QueryAsync(
            "SELECT feed_id, first FROM history.stale_rollups WHERE level = $1 AND id <= $2 ORDER BY id LIMIT 1",
            [level.Table, newest],
            row => (row.GetGuid(0), row.GetTime(1).Floor(TimeSpan.FromDays(1))),
            cancellation);

    // No mark crosses the end of an hour, so a day's marks cover that day alone.
    private static async Task RefreshAsync(
        NpgsqlConnection connection, Level level, Guid feed, DateTimeOffset day, long newest, CancellationToken cancellation)
    {
        const string TakeMarks = """
            WITH taken AS (
                DELETE FROM history.stale_rollups WHERE level = $1 AND feed_id = $2 AND first >= $3 AND first < $4 AND id <= $5
                RETURNING first, last
            ), spans AS (
                SELECT min(first) AS first, max(last) AS last FROM taken GROUP BY date_trunc('hour', first, 'UTC')
            ), passed_on AS (
                INSERT INTO history.stale_rollups (level, feed_id, first, last)
                SELECT 'hours', $2, first, last FROM spans WHERE $1 = 'minutes')
            SELECT first, last FROM spans
            """;
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync($"SELECT pg_advisory_xact_lock({Locks.Upkeep})", [], cancellation);

        // These queries only hand rows over; compiling them or sharing them out costs more than it saves.
        await connection.ExecuteAsync("SET LOCAL jit = off; SET LOCAL max_parallel_workers_per_gather = 0", [], cancellation);
        var lines = await connection.QueryAsync(
            "SELECT unnest(line_ids) FROM history.feeds WHERE id = $1", [feed], row => row.GetInt32(0), cancellation);
        var spans = await connection.QueryAsync(
            TakeMarks,
            [level.Table, feed, day, day.AddDays(1), newest],
            row => (First: row.GetTime(0), Last: row.GetTime(1)),
            cancellation);
        foreach (var (first, last) in spans)
        {
            var (from, to) = (first.Floor(level.Width), last.Floor(level.Width) + level.Width);
            foreach (var some in lines.Chunk(MostRowsAtOnce / (int)((to - from) / level.Width)))
            {
                await Rollup.StoreAsync(connection, level, await SumAsync(connection, level, some, from, to, cancellation), cancellation);
            }
        }

        await transaction.CommitAsync(cancellation);
    }

    private static async Task<List<Rollup>> SumAsync(
        NpgsqlConnection connection, Level level, int[] lines, DateTimeOffset from, DateTimeOffset to, CancellationToken cancellation)
    {
        var source = level == Level.Minutes
            ? "tags, signals, qualities FROM history.scans"
            : "scans, counts, minima, means, maxima FROM history.minutes";
        await using var command = connection.Command(
            $"SELECT layout_id, time, line_id, {source} WHERE line_id = ANY($1) AND time >= $2 AND time < $3", [lines, from, to]);
        await using var row = await command.ExecuteReaderAsync(cancellation);
        Dictionary<(int Layout, DateTimeOffset Time), Rollup> rollups = [];
        while (await row.ReadAsync(cancellation))
        {
            if (level == Level.Minutes)
            {
                var (tags, signals) = (row.GetFieldValue<double[]>(3), row.GetFieldValue<float[]>(4));
                RollupOfRow(tags.Length + signals.Length).AddScan(tags, signals, row.GetValue(5) as byte[]);
            }
            else
            {
                var counts = row.GetFieldValue<int[]>(4);
                RollupOfRow(counts.Length).AddRollup(
                    row.GetInt32(3), counts, row.GetFieldValue<float[]>(5), row.GetFieldValue<float[]>(6), row.GetFieldValue<float[]>(7));
            }
        }

        return [.. rollups.Values];

        Rollup RollupOfRow(int width)
        {
            var key = (Layout: row.GetInt32(0), Time: row.GetTime(1).Floor(level.Width));
            return rollups.TryGetValue(key, out var rollup) ? rollup : rollups[key] = new(row.GetInt32(2), key.Layout, key.Time, width);
        }
    }
}
