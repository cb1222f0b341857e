using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Protection;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Local.Protection;

/// <summary>What protection did, and the trips that are latched. A latch and its entry are stored in one transaction.</summary>
internal sealed class ProtectionJournal(DataFolder folder, int mostEntries = 200_000) : IDisposable
{
    // Times are microseconds since 1970, in UTC.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE entries (
            id INTEGER PRIMARY KEY, time INTEGER NOT NULL, line TEXT NOT NULL, output TEXT NOT NULL, event TEXT NOT NULL,
            value REAL, read_back REAL, reason TEXT, problem TEXT, user TEXT, trip_id INTEGER) STRICT;
        CREATE INDEX entries_by_line ON entries (line, id);
        CREATE TABLE latches (
            trip_id INTEGER PRIMARY KEY, line TEXT NOT NULL, output TEXT NOT NULL, node TEXT NOT NULL,
            since INTEGER NOT NULL, alarm_id INTEGER NOT NULL, reason TEXT NOT NULL) STRICT
        """,
    ];

    private readonly Lock _gate = new();
    private readonly SqliteConnection _database = LocalDatabase.Open(folder, "protection.db", Migrations);

    /// <summary>A protector that goes on from where the last one stopped.</summary>
    public Protector Restore()
    {
        lock (_gate)
        {
            var latched = _database.Query(
                "SELECT trip_id, line, output, node, since, alarm_id, reason FROM latches",
                row => new Trip(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetString(3), row.GetUnixMicroseconds(4), row.GetInt64(5),
                    row.GetString(6), IsLatched: true));
            var lastId = _database.Query(
                "SELECT coalesce(max(trip_id), 0) FROM (SELECT trip_id FROM entries UNION ALL SELECT trip_id FROM latches)", row => row.GetInt64(0));
            return new(latched, lastId[0]);
        }
    }

    /// <summary>Stores all of them or none, and forgets the oldest entries beyond the most that it keeps.</summary>
    public void Append(IReadOnlyList<ProtectionEvent> events)
    {
        lock (_gate)
        {
            using var transaction = _database.BeginTransaction();
            foreach (var entry in events)
            {
                _database.Execute(
                    "INSERT INTO entries VALUES (NULL, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10)",
                    entry.Time.ToUnixMicroseconds(), entry.Line, entry.Output, entry.Change.Name(), entry.Value, entry.ReadBack, entry.Reason,
                    entry.Problem, entry.User, entry.Trip?.Id);
                KeepLatch(entry);
            }

            _database.Execute("DELETE FROM entries WHERE id <= (SELECT max(id) FROM entries) - $1", mostEntries);
            transaction.Commit();
        }
    }

    /// <summary>Newest first.</summary>
    /// <param name="before">An entry's id; only older ones are read.</param>
    public List<(long Id, ProtectionEvent Event)> Read(string? line, long? before, int limit)
    {
        lock (_gate)
        {
            return _database.Query(
                $"""
                SELECT id, time, line, output, event, value, read_back, reason, problem, user FROM entries
                WHERE {(line is null ? "$1 IS NULL" : "line = $1")} AND id < $2 ORDER BY id DESC LIMIT $3
                """,
                row => (row.GetInt64(0), EventOf(row)),
                line, before ?? long.MaxValue, limit);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _database.Dispose();
        }
    }

    private void KeepLatch(ProtectionEvent entry)
    {
        if (entry is { Change: ProtectionChange.Tripped, Trip: { } trip })
        {
            _database.Execute(
                "INSERT INTO latches VALUES ($1, $2, $3, $4, $5, $6, $7)", trip.Id, trip.Line, trip.Output, trip.Node, trip.Since.ToUnixMicroseconds(),
                trip.AlarmId, trip.Reason);
        }
        else if (entry is { Change: ProtectionChange.Reset, Trip: { } ended })
        {
            _database.Execute("DELETE FROM latches WHERE trip_id = $1", ended.Id);
        }
    }

    private static ProtectionEvent EventOf(SqliteDataReader row) =>
        new(row.GetUnixMicroseconds(1), row.GetString(2), row.GetString(3), Names.Of<ProtectionChange>()[row.GetString(4)])
        {
            Value = row[5] as double?,
            ReadBack = row[6] as double?,
            Reason = row[7] as string,
            Problem = row[8] as string,
            User = row[9] as string,
        };
}
