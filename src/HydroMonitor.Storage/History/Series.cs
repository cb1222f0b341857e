using Npgsql;

namespace HydroMonitor.Storage.History;

/// <summary>A signal over one step of time; NaN where nothing was known throughout.</summary>
internal readonly record struct SeriesPoint(DateTimeOffset Time, double Min, double Mean, double Max);

/// <summary>Calls the SQL function <c>series</c>.</summary>
internal static class Series
{
    /// <summary>In SI, oldest first. A step in which nothing was stored has no point.</summary>
    public static Task<List<SeriesPoint>> ReadAsync(
        NpgsqlConnection connection,
        string line,
        string signal,
        DateTimeOffset from,
        DateTimeOffset to,
        TimeSpan step,
        CancellationToken cancellation) =>
        connection.QueryAsync(
            """
            SELECT time, coalesce(min, 'NaN'), coalesce(mean, 'NaN'), coalesce(max, 'NaN')
            FROM public.series($1, $2, $3, $4, $5, si => true)
            """,
            [line, signal, from, to, step],
            row => new SeriesPoint(row.GetTime(0), row.GetDouble(1), row.GetDouble(2), row.GetDouble(3)),
            cancellation);
}
