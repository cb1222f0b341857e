using Npgsql;

namespace HydroMonitor.Storage.History.Upkeep;

/// <summary>One of the three resolutions at which samples are kept, each in a table that is partitioned by time.</summary>
/// <param name="Width">The time that one row sums up.</param>
internal sealed record Level(string Table, TimeSpan Width)
{
    public static Level Scans { get; } = new("scans", TimeSpan.Zero);

    public static Level Minutes { get; } = new("minutes", TimeSpan.FromMinutes(1));

    public static Level Hours { get; } = new("hours", TimeSpan.FromHours(1));

    /// <summary>Partitions follow the data's time, not the clock's: a demo runs ahead, and an import lies years back.</summary>
    public async Task EnsurePartitionsAsync(NpgsqlConnection connection, IEnumerable<DateTimeOffset> times, CancellationToken cancellation)
    {
        foreach (var day in times.Select(time => time.Floor(TimeSpan.FromDays(1))).Distinct())
        {
            await connection.ExecuteAsync("SELECT history.ensure_partition($1, $2)", [Table, day], cancellation);
        }
    }
}
