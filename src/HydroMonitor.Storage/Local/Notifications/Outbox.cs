using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Alarms;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Local.Notifications;

/// <summary>The notices and escalations that are waiting, and how far the journal has been read for them, in notifications.db.</summary>
internal sealed class Outbox : IDisposable
{
    // Times and delays are milliseconds; times count from 1970. A priority is its rank, from 0.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE notices (
            id INTEGER PRIMARY KEY AUTOINCREMENT, destination TEXT NOT NULL, event TEXT NOT NULL, time INTEGER NOT NULL,
            priority INTEGER NOT NULL, alarm TEXT NOT NULL);
        CREATE INDEX notices_by_destination ON notices (destination, priority);
        CREATE TABLE escalations (
            alarm_id INTEGER NOT NULL, destination TEXT NOT NULL, delay INTEGER NOT NULL, due INTEGER NOT NULL,
            PRIMARY KEY (alarm_id, destination, delay));
        CREATE TABLE journal (read_through INTEGER NOT NULL)
        """,
    ];

    private readonly Lock _turn = new();
    private readonly SqliteConnection _database;

    /// <remarks>A new outbox begins at the journal's end, so that nobody is sent the plant's history.</remarks>
    public Outbox(DataFolder folder, AlarmJournal journal)
    {
        _database = LocalDatabase.Open(folder, "notifications.db", Migrations);
        _database.Execute(
            "INSERT INTO journal SELECT $1 WHERE NOT EXISTS (SELECT 1 FROM journal); UPDATE journal SET read_through = $1 WHERE read_through > $1",
            journal.Search(new() { Limit = 1 }) is [var last] ? last.Sequence : 0);
    }

    public long ReadThrough => Query("SELECT read_through FROM journal", row => row.GetInt64(0))[0];

    /// <summary>Makes all of the changes or none, so that a crash neither loses a notice nor queues it twice.</summary>
    public void Atomically(Action changes)
    {
        lock (_turn)
        {
            using var transaction = _database.BeginTransaction();
            changes();
            transaction.Commit();
        }
    }

    public void MarkRead(long sequence) => Execute("UPDATE journal SET read_through = $1", sequence);

    public void Add(Notice notice) => Execute(
        "INSERT INTO notices (destination, event, time, priority, alarm) VALUES ($1, $2, $3, $4, $5)",
        notice.Destination,
        notice.Event.Name(),
        notice.Time.ToUnixTimeMilliseconds(),
        (int)notice.Alarm.Priority,
        StoredAlarm.Write(notice.Alarm with { Inputs = [] }));

    public IReadOnlyList<Backlog> Backlogs() => Query(
        "SELECT destination, count(*), max(priority) FROM notices GROUP BY destination",
        row => new Backlog(row.GetString(0), row.GetInt32(1), (Priority)row.GetInt32(2)));

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Notice> Peek(string destination, int max) => Query(
        "SELECT id, event, time, alarm FROM notices WHERE destination = $1 ORDER BY id LIMIT $2",
        row => new Notice(destination, Names.Of<NoticeEvent>()[row.GetString(1)], TimeAt(row, 2), StoredAlarm.Read(row.GetString(3)))
        {
            Id = row.GetInt64(0),
        },
        destination,
        max);

    public void Remove(string destination, long through = long.MaxValue) =>
        Execute("DELETE FROM notices WHERE destination = $1 AND id <= $2", destination, through);

    /// <returns>How many there were.</returns>
    public int RemoveOlder(string destination, DateTimeOffset than) =>
        Execute("DELETE FROM notices WHERE destination = $1 AND time < $2", destination, than.ToUnixTimeMilliseconds());

    /// <summary>One that is already waiting keeps its time: an alarm that worsens is not given longer.</summary>
    public void Add(Escalation escalation) => Execute(
        "INSERT OR IGNORE INTO escalations VALUES ($1, $2, $3, $4)",
        escalation.AlarmId, escalation.Destination, (long)escalation.Delay.TotalMilliseconds, escalation.Due.ToUnixTimeMilliseconds());

    public void CancelEscalations(long alarmId) => Execute("DELETE FROM escalations WHERE alarm_id = $1", alarmId);

    /// <summary>One that lies further off than its whole delay was set before the clock was put back, and counts as due.</summary>
    public IReadOnlyList<Escalation> EscalationsDue(DateTimeOffset now) => Query(
        "SELECT alarm_id, destination, delay, due FROM escalations WHERE due <= $1 OR due - delay > $1 + 60000 ORDER BY due",
        row => new Escalation(row.GetInt64(0), row.GetString(1), TimeSpan.FromMilliseconds(row.GetInt64(2)), TimeAt(row, 3)),
        now.ToUnixTimeMilliseconds());

    public void Remove(Escalation escalation) => Execute(
        "DELETE FROM escalations WHERE alarm_id = $1 AND destination = $2 AND delay = $3",
        escalation.AlarmId, escalation.Destination, (long)escalation.Delay.TotalMilliseconds);

    public void Dispose()
    {
        lock (_turn)
        {
            _database.Dispose();
        }
    }

    private static DateTimeOffset TimeAt(SqliteDataReader row, int column) => DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> arguments)
    {
        lock (_turn)
        {
            return _database.Query(sql, read, arguments);
        }
    }

    private int Execute(string sql, params ReadOnlySpan<object?> arguments)
    {
        lock (_turn)
        {
            return _database.Execute(sql, arguments);
        }
    }
}
