using Npgsql;

namespace HydroMonitor.Storage.History.Upkeep;

/// <summary>Says which spans of a feed a level of roll-ups has yet to take in. A mark is committed with the data that it is for.</summary>
internal static class StaleMarks
{
    /// <summary>No mark crosses the end of an hour.</summary>
    public static Task<int> AddAsync(NpgsqlConnection connection, Level level, Guid feed, IEnumerable<DateTimeOffset> times, CancellationToken cancellation)
    {
        var hours = times.Select(time => time.Stored()).GroupBy(time => time.Floor(Level.Hours.Width)).ToArray();
        return connection.ExecuteAsync(
            "INSERT INTO history.stale_rollups (level, feed_id, first, last) SELECT $1, $2, * FROM unnest($3::timestamptz[], $4::timestamptz[])",
            [level.Table, feed, Array.ConvertAll(hours, hour => hour.Min()), Array.ConvertAll(hours, hour => hour.Max())],
            cancellation);
    }
}
