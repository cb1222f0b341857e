using HydroMonitor.Monitoring;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Local;

/// <summary>Opens the SQLite files of a data folder. Each concern has its own file, so none waits for another's lock.</summary>
internal static class LocalDatabase
{
    /// <summary>A commit survives the death of the process; with <paramref name="survivesPowerLoss"/>, that of the machine too.</summary>
    /// <param name="name">Such as "alarms.db".</param>
    /// <param name="migrations">SQL scripts, oldest first. Released ones never change: append.</param>
    public static SqliteConnection Open(DataFolder folder, string name, IReadOnlyList<string> migrations, bool survivesPowerLoss = true)
    {
        var path = folder.PathOf(name);
        var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            connection.Open();
            connection.Execute($"PRAGMA journal_mode = WAL; PRAGMA synchronous = {(survivesPowerLoss ? "FULL" : "NORMAL")}");
            Migrate(connection, path, migrations);
            return connection;
        }
        catch (Exception error)
        {
            connection.Dispose();
            if (error is SqliteException)
            {
                throw new OperationFailedException($"{path} cannot be opened. {error.Message}", error);
            }

            throw;
        }
    }

    /// <summary>A command whose arguments are <c>$1</c>, <c>$2</c> and so on.</summary>
    public static SqliteCommand Command(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> arguments)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < arguments.Length; i++)
        {
            command.Parameters.AddWithValue($"${i + 1}", arguments[i] ?? DBNull.Value);
        }

        return command;
    }

    /// <returns>The number of rows changed.</returns>
    public static int Execute(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> arguments)
    {
        using var command = connection.Command(sql, arguments);
        return command.ExecuteNonQuery();
    }

    public static List<T> Query<T>(this SqliteConnection connection, string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> arguments)
    {
        using var command = connection.Command(sql, arguments);
        using var reader = command.ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>A time as the journals store it.</summary>
    public static long ToUnixMicroseconds(this DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;

    public static DateTimeOffset GetUnixMicroseconds(this SqliteDataReader row, int column) =>
        DateTimeOffset.UnixEpoch + TimeSpan.FromMicroseconds(row.GetInt64(column));

    private static void Migrate(SqliteConnection connection, string path, IReadOnlyList<string> migrations)
    {
        using var transaction = connection.BeginTransaction();
        var version = connection.Query("PRAGMA user_version", row => row.GetInt32(0))[0];
        if (version > migrations.Count)
        {
            throw new OperationFailedException(
                $"{path} was written by a newer HydroMonitor (format {version}; this one reads up to {migrations.Count}). Upgrade the program.");
        }

        for (; version < migrations.Count; version++)
        {
            connection.Execute($"{migrations[version]}; PRAGMA user_version = {version + 1}");
        }

        transaction.Commit();
    }
}
