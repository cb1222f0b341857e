using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;

namespace HydroMonitor.Storage.History.Schema;

/// <summary>Brings a database up to this program's schema.</summary>
internal static class HistorySchema
{
    /// <summary>A role of this name, where there is one, may read the views.</summary>
    public const string Reader = "hydromonitor_reader";

    private const string GrantToReader = $"""
        DO $$ BEGIN
            IF to_regrole('{Reader}') IS NOT NULL THEN
                GRANT SELECT ON public.samples, public.latest_samples, public.lines, public.signals, public.alarm_events, public.alarms,
                    public.baselines, public.restarts, public.protective_writes, public.plant_versions, public.workers,
                    public.rejected_records TO {Reader};
                GRANT EXECUTE ON FUNCTION public.series TO {Reader};
            END IF;
        END $$
        """;

    private static readonly string[] Known =
        [.. typeof(ScriptMigration).Assembly.GetTypes().Where(type => type.BaseType == typeof(ScriptMigration)).Select(IdOf)];

    public static string IdOf(Type migration) => migration.GetCustomAttribute<MigrationAttribute>()!.Id;

    /// <param name="server">A connection to any other database of the server. It keeps a lock until it is closed.</param>
    public static async Task EnsureDatabaseAsync(NpgsqlConnection server, string name, CancellationToken cancellation)
    {
        const string IfMissing = "SELECT format('CREATE DATABASE %I', $1) WHERE NOT EXISTS (SELECT FROM pg_database WHERE datname = $1)";
        await server.ExecuteAsync($"SELECT pg_advisory_lock({Locks.Schema})", [], cancellation);
        foreach (var create in await server.QueryAsync(IfMissing, [name], row => row.GetString(0), cancellation))
        {
            await server.ExecuteAsync(create, [], cancellation);
        }
    }

    /// <summary>After a failure the connection may still hold the lock: close it.</summary>
    /// <exception cref="HistoryRefusedException">A newer program has migrated the database.</exception>
    public static async Task MigrateAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        // EF's own lock is on its table, so it does not cover two programs that both find an empty database.
        await connection.ExecuteAsync($"SELECT pg_advisory_lock({Locks.Schema})", [], cancellation);
        var applied = await AppliedAsync(connection, cancellation);
        if (applied.Except(Known).FirstOrDefault() is { } unknown)
        {
            throw new HistoryRefusedException(
                $"The database {connection.Database} was migrated by a newer HydroMonitor (to '{unknown}'). Upgrade this program.");
        }

        if (applied.Count < Known.Length)
        {
            await using var context = new HistoryContext(
                new DbContextOptionsBuilder().UseNpgsql(connection, npgsql => npgsql.MigrationsHistoryTable("migrations", "history"))
                    .Options);
            await context.Database.MigrateAsync(cancellation);
        }

        await connection.ExecuteAsync(GrantToReader, [], cancellation);
        await connection.ExecuteAsync($"SELECT pg_advisory_unlock({Locks.Schema})", [], cancellation);
    }

    private static async Task<List<string>> AppliedAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        await connection.ScalarAsync<bool>("SELECT to_regclass('history.migrations') IS NOT NULL", [], cancellation)
            ? await connection.QueryAsync("SELECT \"MigrationId\" FROM history.migrations", [], row => row.GetString(0), cancellation)
            : [];
}
