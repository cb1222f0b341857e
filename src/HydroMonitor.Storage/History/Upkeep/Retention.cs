using System.Globalization;
using HydroMonitor.Monitoring.Plant;
using Npgsql;

namespace HydroMonitor.Storage.History.Upkeep;

/// <summary>
/// Deletes what is older than the plant file says to keep. Samples go by whole partitions, so a little more is kept than asked.
/// </summary>
internal static class Retention
{
    /// <returns>The partitions that were dropped.</returns>
    public static async Task<List<string>> ApplyAsync(
        NpgsqlConnection connection, RetentionSettings keep, DateTimeOffset now, CancellationToken cancellation)
    {
        List<string> dropped = [];
        (Level, TimeSpan?, Level?)[] levels =
            [(Level.Scans, keep.Samples, Level.Minutes), (Level.Minutes, keep.Minutes, Level.Hours), (Level.Hours, keep.Hours, null)];
        foreach (var (level, age, madeInto) in levels)
        {
            foreach (var partition in age is null ? [] : await ListAsync(connection, level, cancellation))
            {
                if (partition.To <= now - age && await DropAsync(connection, level, madeInto, partition, cancellation))
                {
                    dropped.Add(partition.Name);
                }
            }
        }

        if (keep.Alarms is { } alarms)
        {
            await connection.ExecuteAsync(
                """
                WITH ended AS (
                    DELETE FROM history.alarms WHERE cleared_at < $1 AND (state = 'normal' OR worker_id IS NULL) RETURNING occurrence)
                DELETE FROM history.alarm_changes WHERE occurrence IN (SELECT occurrence FROM ended)
                """,
                [now - alarms],
                cancellation);
        }

        return dropped;
    }

    private static async Task<IEnumerable<Partition>> ListAsync(NpgsqlConnection connection, Level level, CancellationToken cancellation)
    {
        const string Names = """
            SELECT c.relname::text FROM pg_inherits i JOIN pg_class c ON c.oid = i.inhrelid
            WHERE i.inhparent = $1::regclass AND c.relname ~ '^[a-z]+_[0-9]{8}$' ORDER BY 1
            """;
        return (await connection.QueryAsync(Names, [$"history.{level.Table}"], row => row.GetString(0), cancellation)).Select(name =>
        {
            var from = DateTimeOffset.ParseExact(name[^8..], "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);
            return new Partition(name, from, level == Level.Scans ? from.AddDays(1) : from.AddMonths(1));
        });
    }

    private static async Task<bool> DropAsync(
        NpgsqlConnection connection, Level level, Level? madeInto, Partition partition, CancellationToken cancellation)
    {
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync($"SELECT pg_advisory_xact_lock({Locks.Upkeep})", [], cancellation);

        // Writers queue behind this lock, so it must not wait long for a slow query; the next run tries again.
        await connection.ExecuteAsync($"SET LOCAL lock_timeout = '5s'; LOCK TABLE ONLY history.{level.Table}", [], cancellation);
        const string IsStillNeeded = "SELECT EXISTS (SELECT FROM history.stale_rollups WHERE level = $1 AND last >= $2 AND first < $3)";
        if (await connection.ScalarAsync<bool>(IsStillNeeded, [madeInto?.Table, partition.From, partition.To], cancellation))
        {
            return false;
        }

        await connection.ExecuteAsync($"DROP TABLE IF EXISTS history.{partition.Name}", [], cancellation);
        await transaction.CommitAsync(cancellation);
        return true;
    }

    private sealed record Partition(string Name, DateTimeOffset From, DateTimeOffset To);
}
