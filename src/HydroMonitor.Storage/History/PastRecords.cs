using System.Runtime.CompilerServices;
using System.Text.Json;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Calibration;
using Npgsql;
using static HydroMonitor.Storage.History.HistoryDatabase;

namespace HydroMonitor.Storage.History;

/// <summary>An alarm as history has it.</summary>
/// <param name="IsConsequence">It was suppressed under a cause for all of its life.</param>
internal sealed record PastAlarm(
    AlarmKey Key, Priority Priority, DateTimeOffset RaisedAt, DateTimeOffset? ClearedAt, string Evidence, bool IsConsequence)
{
    public DateTimeOffset? AcknowledgedAt { get; init; }
}

/// <param name="Value">NaN where it was bad or unknown.</param>
internal readonly record struct PastSample(DateTimeOffset Time, string Line, string Signal, double Value, string Unit);

/// <summary>Reads back what history holds of some lines, for reruns and exports.</summary>
internal sealed class PastRecords(HistoryDatabase database, string[] lines)
{
    /// <summary>Those of the lines that have a scan in the period.</summary>
    public Task<List<string>> LinesAsync(DateTimeOffset from, DateTimeOffset to, CancellationToken cancellation) => QueryAsync(
        """
        SELECT l.name FROM history.lines l
        WHERE l.name = ANY($1) AND EXISTS (SELECT FROM history.scans s WHERE s.line_id = l.id AND s.time BETWEEN $2 AND $3)
        """,
        [lines, from, to],
        row => row.GetString(0),
        cancellation);

    /// <summary>The alarms that were present at some time in the period, in the order raised.</summary>
    public Task<List<PastAlarm>> AlarmsAsync(DateTimeOffset from, DateTimeOffset to, CancellationToken cancellation) => QueryAsync(
        """
        SELECT a.line, a.kind, a.location, a.priority, a.raised_at, a.cleared_at, a.evidence, a.acknowledged_at, NOT EXISTS (
            SELECT FROM (
                SELECT DISTINCT ON (c.time) c.state, c.cleared_at FROM public.alarm_events c
                WHERE c.occurrence = a.occurrence ORDER BY c.time, c.sequence DESC) s
            WHERE s.cleared_at IS NULL AND s.state <> 'suppressed-by-design')
        FROM public.alarms a
        WHERE a.line = ANY($1) AND a.raised_at <= $3 AND (a.cleared_at IS NULL OR a.cleared_at >= $2)
        ORDER BY a.raised_at, a.alarm_id
        """,
        [lines, from, to],
        row => new PastAlarm(
            new(row.GetString(0), Names.Of<AlarmKind>()[row.GetString(1)], row.GetValue(2) as string),
            Names.Of<Priority>()[row.GetString(3)],
            row.GetTime(4),
            row.GetFieldValue<DateTimeOffset?>(5),
            row.GetString(6),
            row.GetBoolean(8))
        {
            AcknowledgedAt = row.GetFieldValue<DateTimeOffset?>(7),
        },
        cancellation);

    /// <summary>The baseline that each line was judged by at a moment, where it had one.</summary>
    public Task<List<(string Line, Baseline Baseline)>> BaselinesAsync(DateTimeOffset time, CancellationToken cancellation) => QueryAsync(
        """
        SELECT DISTINCT ON (line) line, baseline::text FROM public.baselines
        WHERE line = ANY($1) AND learned_at <= $2 ORDER BY line, learned_at DESC, version DESC
        """,
        [lines, time],
        row => (row.GetString(0), JsonSerializer.Deserialize<Baseline>(row.GetString(1), Sql.Json)!),
        cancellation);

    /// <summary>Every stored tag and signal, oldest first.</summary>
    public async IAsyncEnumerable<PastSample> SamplesAsync(
        DateTimeOffset from, DateTimeOffset to, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using var connection = await Explained(database.OpenAsync(cancellation).AsTask());
        await using var command = connection.Command(
            """
            SELECT time, line, signal, CASE WHEN quality = 'bad' THEN 'NaN' ELSE coalesce(value, 'NaN') END, coalesce(unit, '')
            FROM public.samples WHERE line = ANY($1) AND time BETWEEN $2 AND $3 ORDER BY time
            """,
            [lines, from, to]);
        command.CommandTimeout = 0;
        await using var row = await Explained(command.ExecuteReaderAsync(cancellation));
        while (await Explained(row.ReadAsync(cancellation)))
        {
            yield return new(row.GetTime(0), row.GetString(1), row.GetString(2), row.GetDouble(3), row.GetString(4));
        }
    }

    private async Task<List<T>> QueryAsync<T>(string sql, object?[] arguments, Func<NpgsqlDataReader, T> read, CancellationToken cancellation)
    {
        await using var connection = await Explained(database.OpenAsync(cancellation).AsTask());
        return await Explained(connection.QueryAsync(sql, arguments, read, cancellation));
    }
}
