using System.Text.Json;
using System.Text.Json.Serialization;
using HydroMonitor.Monitoring.Lines;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Local;

/// <summary>Keeps each line's baseline, stop clock and restarts. The names of <see cref="LineMemory"/>'s properties are thereby a stored format.</summary>
internal sealed class LineMemoryStore(DataFolder folder) : IDisposable
{
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE lines (name TEXT PRIMARY KEY, memory TEXT NOT NULL);
        CREATE TABLE watch (id INTEGER PRIMARY KEY CHECK (id = 1), until_ms INTEGER NOT NULL)
        """,
    ];

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly SqliteConnection _connection = LocalDatabase.Open(folder, "lines.db", Migrations);

    /// <summary>The time of the last scan that was saved; null in a new folder.</summary>
    public DateTimeOffset? WatchedUntil =>
        _connection.Query("SELECT until_ms FROM watch", row => DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(0))) is [var time] ? time : null;

    /// <summary>Lines that have left the plant file are kept, in case they come back.</summary>
    public Dictionary<string, LineMemory> Load() => _connection
        .Query("SELECT name, memory FROM lines", row => (row.GetString(0), JsonSerializer.Deserialize<LineMemory>(row.GetString(1), Options)!))
        .ToDictionary();

    public void Save(IEnumerable<KeyValuePair<string, LineMemory>> changed, DateTimeOffset watchedUntil)
    {
        using var transaction = _connection.BeginTransaction();
        foreach (var (name, memory) in changed)
        {
            _connection.Execute("INSERT OR REPLACE INTO lines VALUES ($1, $2)", name, JsonSerializer.Serialize(memory, Options));
        }

        _connection.Execute("INSERT OR REPLACE INTO watch VALUES (1, $1)", watchedUntil.ToUnixTimeMilliseconds());
        transaction.Commit();
    }

    public void Dispose() => _connection.Dispose();
}
