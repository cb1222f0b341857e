using Npgsql;

namespace HydroMonitor.Storage.History.Upkeep;

/// <summary>Lets each run of a calendar job happen once among the workers that share a database.</summary>
internal static class JobRuns
{
    /// <summary>True for the first worker that asks. One whose clock is far ahead does not keep the others from their later runs.</summary>
    /// <param name="due">The time in the job's schedule, which is the same for all workers.</param>
    public static async Task<bool> TryTakeAsync(
        NpgsqlConnection connection, string job, DateTimeOffset due, CancellationToken cancellation) =>
        await connection.ExecuteAsync(
            """
            INSERT INTO history.job_runs AS last VALUES ($1, $2)
            ON CONFLICT (job) DO UPDATE SET due = $2 WHERE last.due < $2 OR last.due > $2 + interval '5 minutes'
            """,
            [job, due],
            cancellation) > 0;
}
