using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.History.Schema;
using HydroMonitor.Storage.Local;
using Npgsql;

namespace HydroMonitor.TestSupport;

/// <summary>One real PostgreSQL for all of a test program's tests, each of which gets a database of its own.</summary>
public static class TestPostgres
{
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

    public static string With(string connectionString, Action<NpgsqlConnectionStringBuilder> change)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        change(settings);
        return settings.ConnectionString;
    }

    private static async Task<PrivatePostgres> StartAsync()
    {
        var folder = new TemporaryFolder();
        var server = new PrivatePostgres(DataFolder.Open(folder.Path));
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            server.DisposeAsync().AsTask().Wait();
            folder.Dispose();
        };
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

/// <summary>Runs SQL on a connection of its own.</summary>
public static class Query
{
    public static Task<List<object?[]>> RunAsync(string database, string sql, params object?[] arguments) => ReadAsync(
        database, sql, arguments, row => Enumerable.Range(0, row.FieldCount).Select(i => row.IsDBNull(i) ? null : row.GetValue(i)).ToArray());

    public static Task<List<T>> ColumnAsync<T>(string database, string sql, params object?[] arguments) =>
        ReadAsync(database, sql, arguments, row => row.GetFieldValue<T>(0));

    public static async Task<T> ValueAsync<T>(string database, string sql, params object?[] arguments) =>
        (await ColumnAsync<T>(database, sql, arguments)).Single();

    /// <summary>Waits for a query to give a row. A service that has yet to create its tables has given none.</summary>
    public static Task EventuallyAsync(string database, string sql, params object?[] arguments) => Eventually.True($"this has a row: {sql}", async () =>
    {
        try
        {
            return (await RunAsync(database, sql, arguments)).Count > 0;
        }
        catch (PostgresException error) when (error.SqlState is PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.InvalidCatalogName)
        {
            return false;
        }
    });

    private static async Task<List<T>> ReadAsync<T>(string database, string sql, object?[] arguments, Func<NpgsqlDataReader, T> read)
    {
        await using var connection = new NpgsqlConnection(ConnectionStrings.Parse(database).ConnectionString);
        await connection.OpenAsync();
        return await connection.QueryAsync(sql, arguments, read, CancellationToken.None);
    }
}
