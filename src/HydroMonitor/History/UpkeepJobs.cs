using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Upkeep;
using HydroMonitor.Worker;
using Npgsql;
using Quartz;

namespace HydroMonitor.History;

/// <summary>
/// Runs a calendar job on the database, unless another worker has taken this run. A run that is missed is made good by the next.
/// </summary>
internal sealed partial class UpkeepRunner(HistoryDatabase database, HistoryHealth health, ILogger<UpkeepRunner> log)
{
    public async ValueTask RunAsync(
        string job, IJobExecutionContext context, Func<NpgsqlConnection, Task> work, CancellationToken cancellation)
    {
        if (!health.IsConnected)
        {
            return;
        }

        try
        {
            await using var connection = await database.OpenAsync(cancellation);
            if (await JobRuns.TryTakeAsync(connection, job, context.ScheduledFireTimeUtc ?? context.FireTimeUtc, cancellation))
            {
                await work(connection);
            }
        }
        catch (Exception error) when (HistoryDatabase.IsOutage(error))
        {
            LogFailed(job, HistoryDatabase.Describe(error));
        }
    }

    [LoggerMessage(3030, LogLevel.Warning, "The history job '{Job}' failed, and will be tried at its next time. {Problem}")]
    private partial void LogFailed(string job, string problem);
}

[DisallowConcurrentExecution]
internal sealed class MinutesJob(UpkeepRunner runner) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) =>
        runner.RunAsync(
            "minutes", context, connection => Rollups.CatchUpAsync(connection, Level.Minutes, cancellationToken), cancellationToken);
}

[DisallowConcurrentExecution]
internal sealed class HoursJob(UpkeepRunner runner) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) =>
        runner.RunAsync(
            "hours", context, connection => Rollups.CatchUpAsync(connection, Level.Hours, cancellationToken), cancellationToken);
}

/// <summary>Makes tomorrow's partitions today, so that writers seldom have to.</summary>
internal sealed class PartitionsJob(UpkeepRunner runner, ServiceSettings settings) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) => runner.RunAsync(
        "partitions",
        context,
        async connection =>
        {
            foreach (var level in new[] { Level.Scans, Level.Minutes, Level.Hours })
            {
                await level.EnsurePartitionsAsync(connection, [settings.PlantClock.GetUtcNow().AddDays(1)], cancellationToken);
            }
        },
        cancellationToken);
}

/// <summary>A worker whose plant file sets no retention leaves the run to one whose file does.</summary>
[DisallowConcurrentExecution]
internal sealed partial class RetentionJob(UpkeepRunner runner, LiveMonitor monitor, TimeProvider clock, ILogger<RetentionJob> log) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) =>
        monitor.Plant.History.Keep == new Monitoring.Plant.RetentionSettings()
            ? ValueTask.CompletedTask
            : runner.RunAsync("retention", context, connection => ApplyAsync(connection, cancellationToken), cancellationToken);

    // By the earlier of two clocks, so that one which has leapt ahead deletes nothing.
    private async Task ApplyAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var now = await connection.ScalarAsync<DateTimeOffset>("SELECT least(now(), $1)", [clock.GetUtcNow()], cancellation);
        foreach (var partition in await Retention.ApplyAsync(connection, monitor.Plant.History.Keep, now, cancellation))
        {
            LogDropped(partition);
        }
    }

    [LoggerMessage(3031, LogLevel.Information, "Retention dropped the partition {Partition}")]
    private partial void LogDropped(string partition);
}
