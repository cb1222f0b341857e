using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.History.Upkeep;
using HydroMonitor.Storage.History.Writing;
using static HydroMonitor.Storage.Tests.History.Rig;

namespace HydroMonitor.Storage.Tests.History;

public sealed class UpkeepTests
{
    private const string Series = "SELECT * FROM series('L', 's', $1, $2, $3)";
    private static readonly TimeSpan Second =
        TimeSpan.FromSeconds(1), Minute = TimeSpan.FromMinutes(1), Hour = TimeSpan.FromHours(1), Day = TimeSpan.FromDays(1);

    [Fact]
    public async Task Rollups_keep_peaks_and_weigh_each_scan_alike_and_take_in_late_data()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();
        await rig.WriteAsync(
            rig.Encode(feed, Noon, 1),
            rig.Encode(feed, Noon.AddSeconds(30), 98),
            rig.Encode(feed, Noon.AddSeconds(40), float.NaN),
            rig.Encode(feed, Noon.AddMinutes(1), 3));
        await rig.RollUpAsync();
        const string Levels = "SELECT time, minima[1], means[1], maxima[1], counts[1] FROM (TABLE history.minutes UNION ALL TABLE history.hours) rollups ORDER BY 5";
        Assert.Equal(["03-10 12:01:00 3 3 3 1", "03-10 12:00:00 1 49.5 98 2", "03-10 12:00:00 1 34 98 3"], await rig.RowsAsync(Levels));

        await rig.WriteAsync(rig.Encode(SignalFeed(), Noon.AddSeconds(10), -6));
        await rig.RollUpAsync();

        Assert.Equal(["03-10 12:01:00 3 3 3 1", "03-10 12:00:00 -6 31 98 3", "03-10 12:00:00 -6 24 98 4"], await rig.RowsAsync(Levels));
        Assert.Empty(await rig.RowsAsync("TABLE history.stale_rollups"));
    }

    [Fact]
    public async Task A_bad_reading_counts_at_no_level_and_an_unlimited_signal_keeps_its_least_value()
    {
        await using var rig = await StartAsync();
        var (encoder, feed) = (new ScanEncoder(EngineOf()), SignalFeed());
        await rig.WriteAsync(
            rig.Encode(encoder, Noon, Reading.Good(1), new(999, Quality.Bad)),
            rig.Encode(encoder, Noon.AddSeconds(1), Reading.Good(1), new(2, Quality.Uncertain)),
            rig.Encode(feed, Noon, 600),
            rig.Encode(feed, Noon.AddSeconds(1), float.PositiveInfinity));
        const string Both = "SELECT min, mean, max, count FROM unnest(ARRAY['PT', 's']) signal, series('L', signal, $1, $1 + '1 h', '1 h')";
        string[] expected = ["2 2 2 1", "600 Infinity Infinity 2"];
        Assert.Equal(expected, await rig.RowsAsync(Both, Noon));

        await rig.RollUpAsync();
        await rig.RowsAsync("TRUNCATE history.scans, history.minutes");

        Assert.Equal(expected, await rig.RowsAsync(Both, Noon));
    }

    [Fact]
    public async Task A_series_is_the_same_however_far_the_rollups_have_got()
    {
        await using var rig = await StartAsync();
        var (feed, random) = (SignalFeed(), new Random(7));
        (DateTimeOffset Time, float Value)[] values = [.. Enumerable.Range(0, 3000).Select(
            i => (Noon.AddSeconds(i * 23), (float)random.Next(1000)))];
        var written = 0;
        foreach (var (upTo, level) in new[] { (1000, Level.Minutes), (1000, Level.Hours), (2000, Level.Minutes), (3000, null) })
        {
            await rig.WriteAsync(values[written..upTo].Select(value => rig.Encode(feed, value.Time, value.Value)));
            written = upTo;
            await (level is null ? Task.CompletedTask : Rollups.CatchUpAsync(rig.Connection, level, Token));
        }

        foreach (var step in new[] { 30 * Second, 5 * Minute, 2 * Hour })
        {
            var expected = values.GroupBy(value => value.Time.UtcTicks / step.Ticks, value => (double)value.Value).ToArray();
            var points = await Storage.History.Series.ReadAsync(rig.Connection, "L", "s", Noon, Noon + Day, step, Token);
            Assert.Equal(
                expected.Select(bin => (bin.Key * step.Ticks, bin.Min(), bin.Max())),
                points.Select(point => (point.Time.UtcTicks, point.Min, point.Max)));
            Assert.All(expected.Zip(points), pair => Assert.Equal(pair.First.Average(), pair.Second.Mean, tolerance: 1e-3));
        }
    }

    [Fact]
    public async Task A_series_reads_the_coarsest_level_that_is_fine_enough()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();
        await rig.WriteAsync(rig.Encode(feed, Noon, 1), rig.Encode(feed, Noon + (2 * Hour), 1));
        await rig.RollUpAsync();
        await rig.RowsAsync("UPDATE history.minutes SET means[1] = 60; UPDATE history.hours SET means[1] = 3600");

        List<string> firsts = [];
        foreach (var step in new[] { 59 * Second, Minute, 59 * Minute, Hour })
        {
            firsts.AddRange(await rig.RowsAsync("SELECT mean FROM series('L', 's', $1, $2, $3) LIMIT 1", Noon, Noon + Day, step));
        }

        Assert.Equal(["1", "60", "60", "3600"], firsts);
        Assert.Empty(await rig.RowsAsync("SELECT * FROM series('L', 'no such signal', $1, $2)", Noon, Noon + Day));
    }

    [Fact]
    public async Task A_series_can_mark_an_outage_without_taking_a_slow_scan_for_one()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();
        int[] seconds = [0, 5, 10, 15, 50, 55];
        await rig.WriteAsync(seconds.Select(second => rig.Encode(feed, Noon.AddSeconds(second), second)));

        Assert.Equal(
            ["0", "5", "10", "15", "-", "50", "55"],
            await rig.RowsAsync("SELECT mean FROM series('L', 's', $1, $2, '1 s', gaps => true)", Noon, Noon + Hour));
        Assert.Equal(["03-10 12:00:55 L s 55 "], await rig.RowsAsync("TABLE latest_samples"));
    }

    [Fact]
    public async Task Retention_deletes_only_what_it_is_told_to_and_only_once_that_is_rolled_up()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();
        foreach (var (days, value) in new[] { (60, 1), (3, 2), (2, 3) })
        {
            await rig.WriteAsync(rig.Encode(feed, Noon - (days * Day), value));
        }

        var keep = new RetentionSettings(Samples: 2 * Day, Minutes: 30 * Day);

        Assert.Empty(await Retention.ApplyAsync(rig.Connection, keep, Noon, Token));
        await rig.RollUpAsync();
        Assert.Empty(await Retention.ApplyAsync(rig.Connection, new(), Noon.AddYears(50), Token));
        Assert.Equal(
            ["scans_20250109", "scans_20250307", "minutes_20250101"], await Retention.ApplyAsync(rig.Connection, keep, Noon, Token));

        Assert.Equal(["3"], await rig.RowsAsync("SELECT value FROM samples"));
        Assert.Equal(
            ["01-09 12:00:00 1 1 1 1", "03-07 12:00:00 2 2 2 1", "03-08 12:00:00 3 3 3 1"],
            await rig.RowsAsync(Series, Noon - (90 * Day), Noon, Second));
    }

    [Fact]
    public async Task A_straggler_for_a_day_that_retention_has_removed_does_not_replace_its_rollup()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();
        await rig.WriteAsync(rig.Encode(feed, Noon, 10), rig.Encode(feed, Noon + Second, 90));
        await rig.RollUpAsync();
        await Retention.ApplyAsync(rig.Connection, new(Samples: Day), Noon + (5 * Day), Token);

        await rig.WriteAsync(rig.Encode(feed, Noon + (2 * Second), 50));
        await rig.RollUpAsync();

        Assert.Equal(["10 90"], await rig.RowsAsync("SELECT minima[1], maxima[1] FROM history.minutes"));
    }

    [Fact]
    public async Task Each_run_of_a_job_goes_to_one_worker()
    {
        await using var rig = await StartAsync();
        async Task<int> WinnersAsync(DateTimeOffset due) => (await Task.WhenAll(Enumerable.Range(0, 3).Select(async _ =>
        {
            await using var connection = await rig.Database.OpenAsync(Token);
            return await JobRuns.TryTakeAsync(connection, "minutes", due, Token);
        }))).Count(won => won);

        Assert.Equal(1, await WinnersAsync(Noon));
        Assert.Equal(1, await WinnersAsync(Noon + Minute));
        Assert.Equal(0, await WinnersAsync(Noon));
        Assert.Equal(1, await WinnersAsync(Noon.AddYears(10)));
        Assert.Equal(1, await WinnersAsync(Noon + (2 * Minute)));
    }
}
