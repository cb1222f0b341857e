using HydroMonitor.History;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.TestSupport;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace HydroMonitor.Tests.History;

public sealed class OutageTests
{
    private static readonly AlarmKey Limit = new("L", AlarmKind.Limit, "PT");

    [Fact]
    public async Task Every_scan_is_stored_once_though_PostgreSQL_is_down_at_the_start_and_killed_in_mid_write()
    {
        await using var server = await OwnServer.CreateAsync();
        await server.StopAsync();
        await using var watched = await WatchedService.StartAsync(server.Address);

        watched.Service.Plc["PT"] = 12;
        await Eventually.True(
            "both alarms are raised", () => watched.SystemAlarm("history") is not null && watched.Find(Limit) is not null);
        await server.StartAsync();
        await watched.AssertEveryScanIsStoredOnceAsync(server.Address);
        await Eventually.True("the outage's alarm clears", () => watched.SystemAlarm("history") is null);

        // The last statement before the commit waits for this lock, with the rows already copied.
        await using (var blocker = new NpgsqlConnection(TestPostgres.With(server.Address, settings => settings.Pooling = false)))
        {
            await blocker.OpenAsync(TestContext.Current.CancellationToken);
            await using var block = new NpgsqlCommand("BEGIN; LOCK history.stale_rollups IN SHARE MODE", blocker);
            await block.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);
            await Query.EventuallyAsync(
                server.Address, "SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%history.stale_rollups%' AND query NOT LIKE '%taken%'");
            server.Kill();
        }

        await watched.MoreScansAsync(20);
        await server.StartAsync();

        await watched.AssertEveryScanIsStoredOnceAsync(server.Address);
        Assert.Equal(["raised"], await Query.ColumnAsync<string>(server.Address, "SELECT change FROM alarm_events WHERE kind = 'limit'"));
    }

    [Fact]
    public async Task A_full_spool_warns_then_drops_and_counts_its_oldest_scans_and_keeps_alarm_events()
    {
        var database = await TestPostgres.NewDatabaseAsync();
        await TestPostgres.AllowConnectionsAsync(database, false);
        var spare = string.Join(", ", Enumerable.Range(0, 50).Select(i => $"S{i}: {{}}"));
        await using var watched = await WatchedService.StartAsync(database, more: "history: { spool_limit: 100 kB }", spareTags: spare);
        watched.Service.Plc["PT"] = 12;

        await Eventually.True(
            "scans are dropped", () => watched.SystemAlarm("history-spool")?.Priority == Priority.High && watched.Find(Limit) is not null);
        await watched.MoreScansAsync(50);
        await Eventually.True("the spool keeps to its limit", () => watched.Service.Get<Spool>().Depth.Bytes is > 90_000 and <= 100_000);
        await TestPostgres.AllowConnectionsAsync(database, true);

        await watched.CatchUpAsync(database);
        var (made, stored) = await watched.CatchUpAsync(database);
        Assert.Equal(made.Length - stored.Count, watched.Service.Get<Spool>().Lost);
        Assert.Equal(made.Intersect(stored), stored);
        Assert.DoesNotContain(made[0], stored);
        await Query.EventuallyAsync(database, "SELECT FROM alarms WHERE location = 'history-spool' AND cleared_at IS NOT NULL");
        Assert.Equal(
            ["raised medium", "escalated high"],
            await Query.ColumnAsync<string>(
                database, "SELECT change || ' ' || priority FROM alarm_events WHERE location = 'history-spool' ORDER BY sequence LIMIT 2"));
        Assert.Equal(1, await Query.ValueAsync<long>(database, "SELECT count(*) FROM alarm_events WHERE kind = 'limit'"));
    }

    [Fact]
    public async Task A_filling_disk_is_warned_of_and_then_the_spool_gives_way_to_the_alarm_journal()
    {
        var (database, free) = (await TestPostgres.NewDatabaseAsync(), 1_000_000_000L);
        await TestPostgres.AllowConnectionsAsync(database, false);
        await using var watched = await WatchedService.StartAsync(
            database, replace: services => services.AddSingleton<FreeSpace>(() => Volatile.Read(ref free)));
        var (spool, ballast) = (watched.Service.Get<Spool>(), Path.Combine(watched.Service.DataPath, Spool.BallastFileName));
        spool.Append(
            [.. Enumerable.Repeat(new EncodedScan(new(Guid.NewGuid(), "Site", "", []), DateTimeOffset.UnixEpoch, new byte[10_000]), 500)],
            []);
        await Eventually.True("room is set aside", () => File.Exists(ballast));

        Volatile.Write(ref free, 150_000_000);
        await Eventually.True("the warning is raised", () => watched.SystemAlarm("history-spool")?.Priority == Priority.Medium);
        Assert.Equal(0, spool.Lost);

        Volatile.Write(ref free, 0);
        await Eventually.True("the loss is told", () => watched.SystemAlarm("history-spool")?.Priority == Priority.High);
        Assert.InRange(spool.Depth.Bytes, 900_000, 1_100_000);
        Assert.False(File.Exists(ballast));
    }

    [Fact]
    public async Task A_rejected_scan_raises_an_alarm_and_stops_nothing()
    {
        var database = await TestPostgres.NewDatabaseAsync();
        await using var watched = await WatchedService.StartAsync(database);
        await watched.CatchUpAsync(database);
        await Query.RunAsync(database, "ALTER TABLE history.scans ADD CONSTRAINT not_7 CHECK (tags[1] <> 7)");

        watched.Service.Plc["PT"] = 7;
        await watched.MoreScansAsync(3);
        watched.Service.Plc["PT"] = 5;
        await watched.MoreScansAsync(2);

        var (made, stored) = await watched.CatchUpAsync(database);
        var rejected = await Query.ColumnAsync<DateTimeOffset>(
            database, "SELECT (record::json->>'time')::timestamptz FROM rejected_records");
        Assert.NotEmpty(rejected);
        Assert.Equal(made, stored.Concat(rejected).Order());
        await Eventually.True("the alarm is raised", () => watched.SystemAlarm("history-rejected") is not null);
    }

    [Theory]
    [InlineData("history")]
    [InlineData("history-spool")]
    [InlineData("history-rejected")]
    public async Task An_alarm_of_history_clears_at_a_start_with_history_switched_off(string part)
    {
        await using var watched = await WatchedService.StartAsync(ConnectionStrings.None);
        await watched.MoreScansAsync(5);
        watched.Service.Report(new(null, AlarmKind.System, part));

        await watched.Service.RestartAsync();

        await Eventually.True("the alarm clears", () => watched.SystemAlarm(part) is null);
    }

    [Fact]
    public async Task A_private_server_that_dies_is_started_again()
    {
        await using var watched = await WatchedService.StartAsync(database: null);
        var health = watched.Service.Get<HistoryHealth>();
        await Eventually.True("history is written", () => health.IsConnected);

        OwnServer.Kill(watched.Service.DataPath);
        await Eventually.True("the loss is noticed", () => !health.IsConnected);
        await Eventually.True("history is written again", () => health.IsConnected);

        await watched.AssertEveryScanIsStoredOnceAsync(new PrivatePostgres(DataFolder.Open(watched.Service.DataPath)).ConnectionString);
    }
}
