using Npgsql;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>Keeps two workers from writing the same line. A claim stands while its worker is connected.</summary>
internal static class LineClaims
{
    // Shared, so that a worker is not kept out by its own last connection, which the server may not yet know to be dead.
    private const string Register = $"""
        WITH me AS (
            INSERT INTO history.workers (id, site, host, version, connected_at) VALUES ($1, $2, $3, $4, now())
            ON CONFLICT (id) DO UPDATE SET (site, host, version, connected_at) = ($2, $3, $4, now()) RETURNING number)
        SELECT pg_advisory_lock_shared({Locks.Workers}, number) FROM me
        """;

    private const string Rivals = $"""
        SELECT l.name, w.site, w.host
        FROM history.lines l JOIN history.workers w ON w.id = l.worker_id
        WHERE l.key = ANY($2) AND w.id <> $1 AND w.number IN (
            SELECT objid::bigint FROM pg_locks
            WHERE locktype = 'advisory' AND classid = {Locks.Workers} AND objsubid = 2
                AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))
        ORDER BY l.name
        """;

    private const string Take = """
        INSERT INTO history.lines AS l (key, name, is_service, worker_id)
        SELECT key, name, false, $1 FROM unnest($2::text[], $3::text[]) given (key, name)
        WHERE NOT EXISTS (SELECT FROM history.lines mine WHERE mine.key = given.key AND mine.worker_id = $1)
        ON CONFLICT (key) DO UPDATE SET worker_id = $1
        """;

    /// <summary>Claims these lines for as long as the connection lasts, and lets go of the worker's others.</summary>
    /// <exception cref="HistoryRefusedException">Another running worker has one of them.</exception>
    public static async Task ClaimAsync(
        NpgsqlConnection connection, Guid worker, string site, string[] lines, CancellationToken cancellation)
    {
        var keys = Array.ConvertAll(lines, Layout.KeyOf);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync($"SELECT pg_advisory_xact_lock({Locks.Catalogue})", [], cancellation);
        var taken = await connection.QueryAsync(
            Rivals, [worker, keys], row => (Line: row.GetString(0), Site: row.GetString(1), Host: row.GetString(2)), cancellation);
        if (taken is [var first, ..])
        {
            var others = taken.Count > 1 ? $" (and {taken.Count - 1} more)" : "";
            throw new HistoryRefusedException(
                $"The line '{first.Line}'{others} is already monitored by another HydroMonitor on this database: "
                + $"'{first.Site}' on {first.Host}. Stop that one, or give the line another name in one of the plant files.");
        }

        await connection.ExecuteAsync(
            Register, [worker, site, Environment.MachineName, typeof(LineClaims).Assembly.GetName().Version!.ToString(3)], cancellation);
        await connection.ExecuteAsync(
            "UPDATE history.lines SET worker_id = NULL WHERE worker_id = $1 AND key NOT IN (SELECT unnest($2::text[]))",
            [worker, keys],
            cancellation);
        await connection.ExecuteAsync(Take, [worker, keys, lines], cancellation);
        await transaction.CommitAsync(cancellation);
    }
}
