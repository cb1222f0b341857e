using System.Text.Json;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Lines;
using Npgsql;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>A write to a PLC, what would have been one, or the trip or reset behind it.</summary>
/// <param name="Value">In the output's own unit.</param>
internal sealed record ProtectiveWriteRecord(
    DateTimeOffset Time,
    string? Line,
    string Output,
    string Event,
    double? Value,
    double? ReadBack,
    string? UserName,
    string? Reason,
    string? Problem)
{
    public Guid Id { get; init; } = Guid.NewGuid();
}

/// <summary>A row for one of the small tables. Each has a key of its own, so writing it again changes nothing.</summary>
/// <param name="Json">Its fields are the table's columns.</param>
internal sealed record HistoryRecord(string Table, string Json)
{
    public static HistoryRecord Of(ProtectiveWriteRecord write) => Of("protective_writes", write);

    private static HistoryRecord Of(string line, Baseline baseline) =>
        Of("baselines", new { line, baseline.LearnedAt, baseline.Version, baseline.RequestedBy, baseline });

    private static HistoryRecord Of(string line, ObservedRestart restart) => Of(
        "restarts",
        new
        {
            line,
            restart.Time,
            RestS = restart.Rest.TotalSeconds,
            ForecastPa = restart.Forecast,
            PeakPa = restart.Peak,
            restart.GelFactor,
        });

    /// <summary>The restarts and the baseline that a line has gained.</summary>
    public static IEnumerable<HistoryRecord> GainedIn(MemoryChange change)
    {
        var (line, before, now) = change;
        var restarts = now.Restarts.Except(before?.Restarts ?? []).Select(restart => Of(line, restart));
        return now.Baseline is { } baseline && !ReferenceEquals(baseline, before?.Baseline) ? restarts.Append(Of(line, baseline)) : restarts;
    }

    /// <returns>How many the database refused for good.</returns>
    public static async Task<int> WriteAsync(
        NpgsqlConnection connection, IEnumerable<HistoryRecord> records, CancellationToken cancellation)
    {
        var rejected = 0;
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        foreach (var table in records.GroupBy(record => record.Table, record => record.Json))
        {
            var name = $"history.\"{table.Key.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
            var insert = $"INSERT INTO {name} SELECT * FROM json_populate_recordset(NULL::{name}, $1::json) ON CONFLICT DO NOTHING";
            rejected += await Sieve.WriteAsync<string>(
                transaction,
                table.Key,
                table.ToArray(),
                part => connection.ExecuteAsync(insert, [$"[{string.Join(',', part.AsEnumerable())}]"], cancellation),
                json => json,
                cancellation);
        }

        await transaction.CommitAsync(cancellation);
        return rejected;
    }

    private static HistoryRecord Of<T>(string table, T row) => new(table, JsonSerializer.Serialize(row, Sql.Json));
}
