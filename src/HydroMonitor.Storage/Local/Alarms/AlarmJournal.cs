using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Local.Alarms;

/// <summary>Every change to every alarm, and the alarms that are still open, in alarms.db. Any thread may use it.</summary>
/// <remarks>Nothing is ever deleted, so no query may pass over events that it was not asked for.</remarks>
internal sealed class AlarmJournal : IDisposable
{
    private const string FileName = "alarms.db";
    private const string Select = "SELECT sequence, time, change, alarm, user, reason FROM events";
    private const int PageSize = 1000;

    // Times are microseconds since 1970, in UTC.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE events (
            sequence INTEGER PRIMARY KEY AUTOINCREMENT, time INTEGER NOT NULL, change TEXT NOT NULL, alarm_id INTEGER NOT NULL,
            line TEXT, kind TEXT NOT NULL, user TEXT, reason TEXT, alarm TEXT NOT NULL);
        CREATE INDEX events_by_time ON events (time);
        CREATE INDEX events_by_alarm ON events (alarm_id);
        CREATE INDEX events_by_line ON events (line);
        CREATE TABLE open_alarms (id INTEGER PRIMARY KEY, alarm TEXT NOT NULL)
        """,
        """
        CREATE INDEX events_by_kind ON events (kind);
        CREATE INDEX events_by_line_and_kind ON events (line, kind)
        """,
    ];

    // Readers have a connection of their own, so that a long search never holds up a scan.
    private readonly Lock _writing = new();
    private readonly Lock _reading = new();
    private readonly SqliteConnection _writer;
    private readonly SqliteConnection _reader;

    public AlarmJournal(DataFolder folder)
    {
        _writer = LocalDatabase.Open(folder, FileName, Migrations);
        _reader = LocalDatabase.Open(folder, FileName, Migrations);
        _writer.DefaultTimeout = 1;
    }

    /// <summary>The alarms as the last event left them.</summary>
    public AlarmManager Restore()
    {
        lock (_reading)
        {
            return new(
                _reader.Query("SELECT alarm FROM open_alarms ORDER BY id", row => StoredAlarm.Read(row.GetString(0))),
                _reader.Query("SELECT coalesce(max(alarm_id), 0) FROM events", row => row.GetInt64(0))[0]);
        }
    }

    /// <summary>Writes all of the events or none.</summary>
    /// <exception cref="SqliteException">The disk is full, or has failed.</exception>
    public void Append(IEnumerable<AlarmEvent> events)
    {
        lock (_writing)
        {
            using var transaction = _writer.BeginTransaction();
            foreach (var change in events)
            {
                Write(change);
            }

            transaction.Commit();
        }
    }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<JournalEntry> ReadAfter(long sequence, int max) => Read("WHERE sequence > $1 ORDER BY sequence LIMIT $2", sequence, max);

    /// <summary>One occurrence's events, oldest first. The first holds its inputs.</summary>
    public IReadOnlyList<JournalEntry> ReadAlarm(long id) => Read("WHERE alarm_id = $1 ORDER BY sequence", id);

    /// <summary>A period's events in the order of their times, read as they are needed.</summary>
    public IEnumerable<AlarmEvent> ReadPeriod(DateTimeOffset from, DateTimeOffset to)
    {
        const string Next = "WHERE time >= $1 AND time < $3 AND (time > $1 OR sequence > $2) ORDER BY time, sequence LIMIT $4";
        var (time, sequence) = (from.ToUnixMicroseconds(), 0L);
        while (Read(Next, time, sequence, to.ToUnixMicroseconds(), PageSize) is [.., var last] page)
        {
            foreach (var entry in page)
            {
                yield return entry.Event;
            }

            (time, sequence) = (last.Event.Time.ToUnixMicroseconds(), last.Sequence);
        }
    }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<JournalEntry> Search(JournalQuery query)
    {
        var (from, to) = (query.From?.ToUnixMicroseconds(), query.To?.ToUnixMicroseconds());
        var (first, end) = (from ?? to) is null ? (null, long.MaxValue) : SequencesOf(from ?? long.MinValue, to ?? long.MaxValue);

        // Times are tested too, since a clock can be set back. The + keeps SQLite from going by their index and then sorting the whole period.
        (string Test, object? Value)[] all =
        [
            ("line =", query.Line),
            ("kind =", query.Kind?.Name()),
            ("sequence >=", first),
            ("sequence <", Math.Min(end, query.Before ?? end)),
            ("+time >=", from),
            ("+time <", to),
        ];
        var given = Array.FindAll(all, filter => filter.Value is not null);
        var where = string.Join(" AND ", given.Select((filter, index) => $"{filter.Test} ${index + 2}"));
        return Read($"WHERE {where} ORDER BY sequence DESC LIMIT $1", [query.Limit, .. given.Select(filter => filter.Value)]);
    }

    public void Dispose()
    {
        lock (_reading)
        {
            _reader.Dispose();
        }

        lock (_writing)
        {
            _writer.Dispose();
        }
    }

    private static JournalEntry ToEntry(SqliteDataReader row) => new(
        row.GetInt64(0),
        new(
            row.GetUnixMicroseconds(1),
            Names.Of<AlarmChange>()[row.GetString(2)],
            StoredAlarm.Read(row.GetString(3)),
            row.GetValue(4) as string,
            row.GetValue(5) as string));

    private List<JournalEntry> Read(string rest, params ReadOnlySpan<object?> arguments)
    {
        lock (_reading)
        {
            return _reader.Query($"{Select} {rest}", ToEntry, arguments);
        }
    }

    /// <summary>A period's first sequence number, and the one after its last, which is 0 where it is empty.</summary>
    private (long? First, long End) SequencesOf(long from, long to)
    {
        lock (_reading)
        {
            return _reader.Query(
                "SELECT min(sequence), coalesce(max(sequence) + 1, 0) FROM events INDEXED BY events_by_time WHERE time >= $1 AND time < $2",
                row => (row[0] as long?, row.GetInt64(1)),
                from,
                to)[0];
        }
    }

    private void Write(AlarmEvent change)
    {
        var alarm = change.Alarm;
        var whole = StoredAlarm.Write(alarm);
        _writer.Execute(
            "INSERT INTO events (time, change, alarm_id, line, kind, user, reason, alarm) VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            change.Time.ToUnixMicroseconds(),
            change.Change.Name(),
            alarm.Id,
            alarm.Key.Line,
            alarm.Key.Kind.Name(),
            change.User,
            change.Reason,
            change.Change == AlarmChange.Raised ? whole : StoredAlarm.Write(alarm with { Inputs = [] }));
        _writer.Execute(
            alarm.State == AlarmState.Normal ? "DELETE FROM open_alarms WHERE id = $1" : "REPLACE INTO open_alarms VALUES ($1, $2)", alarm.Id, whole);
    }
}
