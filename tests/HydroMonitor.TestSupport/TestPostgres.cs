using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.History.Schema;
using HydroMonitor.Storage.Local;
using Npgsql;

namespace HydroMonitor.TestSupport;

/// <summary>One real PostgreSQL for all of a test program's tests, each of which gets a database of its own.</summary>
/// <remarks>It starts when first asked for. A test program names it as an assembly fixture, which stops it.</remarks>
public sealed class TestPostgres : IAsyncDisposable
{
    private static readonly Lazy<TemporaryFolder> Folder = new();
    private static readonly Lazy<Task<PrivatePostgres>> Server = new(StartAsync);

    /// <returns>The connection string of an empty database.</returns>
    public static async Task<string> NewDatabaseAsync()
    {
        var server = await Server.Value;
        var name = $"test_{Guid.NewGuid():N}";
        await Query.RunAsync(With(server.ConnectionString, settings => settings.Database = "postgres"), $"CREATE DATABASE {name}");
        return With(server.ConnectionString, settings => settings.Database = name);
    }

    /// <summary>The same database, as the role that Grafana gets.</summary>
    public static async Task<string> AsReaderAsync(string database)
    {
        var access = (await Server.Value).Access;
        return With(database, settings => (settings.Username, settings.Password) = (HistorySchema.Reader, access.ReaderPassword));
    }

    /// <summary>An outage of one database alone.</summary>
    public static Task AllowConnectionsAsync(string database, bool allow) => Query.RunAsync(
        With(database, settings => settings.Database = "postgres"),
        $"ALTER DATABASE {new NpgsqlConnectionStringBuilder(database).Database} ALLOW_CONNECTIONS {allow}");

    public static string With(string connectionString, Action<NpgsqlConnectionStringBuilder> change)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        change(settings);
        return settings.ConnectionString;
    }

    public async ValueTask DisposeAsync()
    {
        if (Server.IsValueCreated && Server.Value.IsCompletedSuccessfully)
        {
            await (await Server.Value).DisposeAsync();
            Folder.Value.Dispose();
        }
    }

    private static async Task<PrivatePostgres> StartAsync()
    {
        var server = new PrivatePostgres(DataFolder.Open(Folder.Value.Path));
        await server.StartAsync(CancellationToken.None);

        // Nothing may depend on the server's zone, so it is far from UTC, and not by whole hours.
        var maintenance = With(server.ConnectionString, settings => settings.Database = "postgres");
        foreach (var statement in new[] { "ALTER SYSTEM SET timezone = 'Asia/Kathmandu'", "ALTER SYSTEM SET fsync = off", "SELECT pg_reload_conf()" })
        {
            await Query.RunAsync(maintenance, statement);
        }

        return server;
    }
}
