using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using Quartz;

namespace HydroMonitor.Tests.History;

public sealed class SeveralWorkersTests
{
    [Fact]
    public async Task Two_workers_share_a_database_and_its_jobs_and_a_third_is_refused_a_line_that_is_taken()
    {
        var database = await TestPostgres.NewDatabaseAsync();
        await using var north = await WatchedService.StartAsync(database, "north");
        await using var south = await WatchedService.StartAsync(database, "south");
        await north.AssertEveryScanIsStoredOnceAsync(database);
        await south.AssertEveryScanIsStoredOnceAsync(database);

        using var folder = new TemporaryFolder();
        var plant = folder.Write("plant.yaml", WatchedService.PlantWithoutSource("south"));
        var third = await Cli.RunAsync(
            "run", plant, "--database", database, "--data", folder.PathOf("data"), "--urls", "http://127.0.0.1:0");
        Assert.Equal(1, third.ExitCode);
        Assert.StartsWith(
            "The line 'south' is already monitored by another HydroMonitor on this database: 'Site of south'",
            third.Error,
            StringComparison.Ordinal);

        var scheduler = await north.Service.Get<ISchedulerFactory>().GetScheduler(TestContext.Current.CancellationToken);
        await Eventually.True("one worker's jobs have rolled up both lines", async () =>
        {
            foreach (var job in new[] { "MinutesJob", "HoursJob", "PartitionsJob", "RetentionJob" })
            {
                await scheduler.TriggerJob(new JobKey(job), cancellationToken: TestContext.Current.CancellationToken);
            }

            return await Query.ValueAsync<bool>(database, """
                SELECT count(DISTINCT name) = 2 AND to_regclass('history.scans_' || to_char(now() AT TIME ZONE 'UTC' + '1 day', 'YYYYMMDD')) IS NOT NULL
                FROM history.hours JOIN history.lines ON id = line_id WHERE NOT is_service
                """);
        });
    }

    [Fact]
    public async Task A_failover_to_a_promoted_synchronous_replica_loses_no_scan()
    {
        await using var primary = await OwnServer.CreateAsync();
        await using var replica = await primary.AddSynchronousReplicaAsync();

        // The replica is named first, so the service has to tell which one takes writes.
        var both = TestPostgres.With(primary.Address, settings => settings.Host = $"127.0.0.1:{replica.Port},127.0.0.1:{primary.Port}");
        await using var watched = await WatchedService.StartAsync(both);
        await watched.AssertEveryScanIsStoredOnceAsync(primary.Address);

        // The worst moment: a commit is on the primary's disk, and will never reach the replica.
        await replica.StopAsync();
        await Query.EventuallyAsync(primary.Address, "SELECT FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
        await watched.MoreScansAsync(60);
        primary.Kill();
        await replica.StartAsync();
        await Query.RunAsync(replica.Address, "SELECT pg_promote()");

        await watched.AssertEveryScanIsStoredOnceAsync(replica.Address);
    }
}
