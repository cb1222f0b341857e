using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Upkeep;
using HydroMonitor.Storage.History.Writing;
using static HydroMonitor.Storage.Tests.History.Rig;

namespace HydroMonitor.Storage.Tests.History;

public sealed class MinuteTallyTests
{
    private const string Minutes = "SELECT time, scans, minima[1], maxima[1] FROM history.minutes ORDER BY time";
    private const string MinutesOfScans = "SELECT date_trunc('minute', time), count(*), min(signals[1]), max(signals[1]) FROM history.scans GROUP BY 1 ORDER BY 1";

    [Fact]
    public async Task A_minute_is_stored_as_it_ends_with_no_job_and_without_its_bad_readings()
    {
        await using var rig = await StartAsync();
        var (writer, encoder) = (new ScanWriter(rig.Connection, rig.Worker), new ScanEncoder(EngineOf()));
        foreach (var (second, pressure) in new[] { (0, Reading.Good(2)), (20, new(999, Quality.Bad)), (40, new(5, Quality.Uncertain)), (60, Reading.Good(7)) })
        {
            await writer.WriteAsync([rig.Encode(encoder, Noon.AddSeconds(second), Reading.Good(36), pressure)], Token);
        }

        Assert.Equal(["03-10 12:00:00 3 2 2 3.5 5"], await rig.RowsAsync("SELECT time, scans, counts[2], minima[2], means[2], maxima[2] FROM history.minutes"));
        Assert.Equal(["hours 03-10 12:00:00", "minutes 03-10 12:01:00"], await rig.RowsAsync("SELECT level, first FROM history.stale_rollups ORDER BY 1"));
    }

    [Fact]
    public async Task A_writer_does_not_wait_for_a_job_and_leaves_its_minute_to_the_next()
    {
        await using var rig = await StartAsync();
        await using var job = await rig.Database.OpenAsync(Token);
        await job.ExecuteAsync($"SELECT pg_advisory_lock({Locks.Upkeep})", [], Token);
        var feed = SignalFeed();

        await rig.WriteAsync(rig.Encode(feed, Noon, 1), rig.Encode(feed, Noon.AddMinutes(1), 2));
        Assert.Empty(await rig.RowsAsync(Minutes));

        await Rollups.CatchUpAsync(job, Level.Minutes, Token);
        Assert.Equal(["03-10 12:00:00 1 1 1", "03-10 12:01:00 1 2 2"], await rig.RowsAsync(Minutes));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Minutes_agree_with_their_scans_through_restarts_repeats_rejections_and_a_clock_set_back(int seed)
    {
        await using var rig = await StartAsync();
        await rig.RowsAsync("ALTER TABLE history.scans ADD CHECK (signals[1] < 990)");
        var (random, time, feed) = (new Random(seed), Noon.AddMinutes(-20), SignalFeed());
        var writer = new ScanWriter(rig.Connection, rig.Worker);
        EncodedScan[] scans = [];
        for (var step = 0; step < 150; step++)
        {
            switch (random.Next(20))
            {
                case 0:
                    writer = new(rig.Connection, rig.Worker);
                    break;
                case 1:
                    (feed, scans) = (SignalFeed(), []);
                    break;
                case 2:
                    time = time.AddSeconds(-random.Next(200));
                    break;
                case 3:
                    await writer.WriteAsync(scans, Token);
                    break;
                case < 8:
                    await Rollups.CatchUpAsync(rig.Connection, Level.Minutes, Token);
                    Assert.Equal(await rig.RowsAsync(MinutesOfScans), await rig.RowsAsync(Minutes));
                    break;
                default:
                    scans = [.. Enumerable.Range(0, random.Next(1, 12)).Select(_ => rig.Encode(feed, time = time.AddSeconds(11), random.Next(1000)))];
                    await writer.WriteAsync(scans, Token);
                    break;
            }
        }

        await rig.RollUpAsync();
        Assert.Equal(await rig.RowsAsync("SELECT count(*) FROM history.scans"), await rig.RowsAsync("SELECT sum(scans) FROM history.hours"));
    }
}
