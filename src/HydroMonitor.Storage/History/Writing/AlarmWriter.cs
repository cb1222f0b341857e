using System.Text.Json;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Alarms;
using Npgsql;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>Writes alarm changes. Their ids come from their content, so writing one again changes nothing.</summary>
/// <param name="worker">Null for an import, whose alarms are numbered afresh at each run.</param>
internal sealed class AlarmWriter(NpgsqlConnection connection, Guid? worker)
{
    public const int PageSize = 500;

    private const string Insert = """
        WITH added AS (
            INSERT INTO history.alarm_changes SELECT * FROM json_populate_recordset(NULL::history.alarm_changes, $1::json)
            ON CONFLICT DO NOTHING RETURNING *)
        INSERT INTO history.alarms AS a
        SELECT DISTINCT ON (occurrence) occurrence, sequence, worker_id, alarm_id, line, kind, location, priority, state,
            raised_at, cleared_at, acknowledged_at, evidence, action
        FROM added ORDER BY occurrence, sequence DESC
        ON CONFLICT (occurrence) DO UPDATE
        SET (sequence, priority, state, cleared_at, acknowledged_at, evidence, action) = (excluded.sequence, excluded.priority,
            excluded.state, excluded.cleared_at, excluded.acknowledged_at, excluded.evidence, excluded.action)
        """;

    private long? _copied;

    /// <summary>
    /// Copies a page of what the database lacks of a journal. The cursor is the database's, so a new one gets everything.
    /// </summary>
    public async Task<WriteCounts> CopyAsync(AlarmJournal journal, CancellationToken cancellation)
    {
        _copied ??= await FindCursorAsync(journal, cancellation);
        if (journal.ReadAfter(_copied.Value, PageSize) is not [.., var last] page)
        {
            return default;
        }

        var rejected = await WriteAsync([.. page], cancellation);
        _copied = last.Sequence;
        return new(page.Count - rejected, 0, rejected);
    }

    /// <returns>How many the database refused for good.</returns>
    public async Task<int> WriteAsync(JournalEntry[] entries, CancellationToken cancellation)
    {
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var rejected = await Sieve.WriteAsync<JournalEntry>(
            transaction,
            "alarm_changes",
            entries,
            part => connection.ExecuteAsync(Insert, [ToJson(part)], cancellation),
            entry => ToJson([entry]),
            cancellation);
        await connection.ExecuteAsync(
            "UPDATE history.workers SET alarm_sequence = $2, alarm_event = $3 WHERE id = $1",
            [worker, entries[^1].Sequence, IdOf(entries[^1])],
            cancellation);
        await transaction.CommitAsync(cancellation);
        return rejected;
    }

    // A journal that was restored from a backup gives old sequence numbers to new events, and must be gone through again.
    private async Task<long> FindCursorAsync(AlarmJournal journal, CancellationToken cancellation)
    {
        var cursors = await connection.QueryAsync(
            "SELECT alarm_sequence, alarm_event FROM history.workers WHERE id = $1 AND alarm_event IS NOT NULL",
            [worker],
            row => (Sequence: row.GetInt64(0), Id: row.GetGuid(1)),
            cancellation);
        return cursors is [var cursor] && journal.ReadAfter(cursor.Sequence - 1, 1) is [var entry] && IdOf(entry) == cursor.Id
            ? cursor.Sequence
            : 0;
    }

    private Guid OccurrenceOf(Alarm alarm) => Fingerprint(
        worker, worker is null ? 0 : alarm.Id, alarm.Key.Line, alarm.Key.Kind.Name(), alarm.Key.Location, alarm.RaisedAt.Stored().Ticks);

    private Guid IdOf(JournalEntry entry) => Fingerprint(
        OccurrenceOf(entry.Event.Alarm), worker is null ? 0 : entry.Sequence, entry.Event.Change.Name(), entry.Event.Time.Stored().Ticks);

    private static Guid Fingerprint(params object?[] parts) => Sql.Fingerprint(string.Join('\n', parts));

    private string ToJson(IEnumerable<JournalEntry> entries) => JsonSerializer.Serialize(entries.Select(ToRow), Sql.Json);

    private object ToRow(JournalEntry entry)
    {
        var (change, alarm) = (entry.Event, entry.Event.Alarm);
        return new
        {
            Id = IdOf(entry),
            Occurrence = OccurrenceOf(alarm),
            entry.Sequence,
            WorkerId = worker,
            AlarmId = alarm.Id,
            change.Time,
            Change = change.Change.Name(),
            change.Annunciates,
            alarm.Key.Line,
            Kind = alarm.Key.Kind.Name(),
            alarm.Key.Location,
            Priority = alarm.Priority.Name(),
            State = alarm.State.Name(),
            alarm.RaisedAt,
            alarm.ClearedAt,
            AcknowledgedAt = alarm.Acknowledgement?.Time,
            Evidence = alarm.Evidence.Text,
            alarm.Evidence.Action,
            alarm.Evidence.Figures,
            Inputs = change.Change == AlarmChange.Raised ? alarm.Inputs : null,
            UserName = change.User,
            change.Reason,
        };
    }
}
