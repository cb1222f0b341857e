using HydroMonitor.Storage.History;
using Npgsql;

namespace HydroMonitor.TestSupport;

/// <summary>Runs SQL on a connection of its own.</summary>
public static class Query
{
    public static Task<List<object?[]>> RunAsync(string database, string sql, params object?[] arguments) => ReadAsync(
        database,
        sql,
        arguments,
        row => Enumerable.Range(0, row.FieldCount).Select(i => row.IsDBNull(i) ? null : row.GetValue(i)).ToArray());

    public static Task<List<T>> ColumnAsync<T>(string database, string sql, params object?[] arguments) =>
        ReadAsync(database, sql, arguments, row => row.GetFieldValue<T>(0));

    public static async Task<T> ValueAsync<T>(string database, string sql, params object?[] arguments) =>
        (await ColumnAsync<T>(database, sql, arguments)).Single();

    /// <summary>Waits for a query to give a row. A service that has yet to create its tables has given none.</summary>
    public static Task EventuallyAsync(string database, string sql, params object?[] arguments) =>
        Eventually.True($"this has a row: {sql}", async () =>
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
