using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.Storage.Tests.History;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Storage.Tests.Local;

public sealed class SpoolTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Feed _feed = Rig.SignalFeed();

    private DataFolder Data => DataFolder.Open(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Scans_of_several_runs_come_back_in_order_each_with_its_own_feed()
    {
        Feed[] feeds =
            [_feed, Rig.SignalFeed() with { PlantFile = null }, Rig.SignalFeed(), Rig.SignalFeed() with { PlantFile = "changed" }];
        var workers = feeds.Select((feed, run) =>
        {
            using var earlier = new Spool(Data);
            earlier.Append([Scan(run, feed: feed)], []);
            return earlier.Worker;
        }).ToHashSet();

        using var spool = new Spool(Data);
        var scans = spool.Take(new(), long.MaxValue);

        Assert.Equal([spool.Worker], workers);
        Assert.Equal([0, 1, 2, 3], scans.Select(scan => (int)scan.Data.Span[0]));
        Assert.Equal(
            feeds.Select(feed => (feed.Id, feed.PlantFile, feed.Layouts[0].Signals[0])),
            scans.Select(scan => (scan.Feed.Id, scan.Feed.PlantFile, scan.Feed.Layouts[0].Signals[0])));
    }

    [Fact]
    public void Positions_go_on_rising_after_the_spool_has_been_empty()
    {
        using var spool = new Spool(Data);
        spool.Append([Scan(1), Scan(2)], []);
        spool.Remove(upTo: 2);

        spool.Append([Scan(3)], []);

        Assert.Equal(3, Assert.Single(spool.Take(new(), long.MaxValue)).Position);
    }

    [Fact]
    public void Shrinking_drops_and_counts_the_oldest_scans_but_no_record_and_none_that_is_being_written()
    {
        using (var spool = new Spool(Data))
        {
            spool.Append([.. Enumerable.Range(1, 10).Select(i => Scan(i))], [new("baselines", "{}")]);
            spool.Take(new(), aboutBytes: 1);

            spool.ShrinkTo(4500);
        }

        using var reopened = new Spool(Data);
        Assert.Equal([1, 8, 9, 10], reopened.Take(new(), long.MaxValue).Select(scan => (int)scan.Data.Span[0]));
        Assert.Equal((4, 6), (reopened.Depth.Scans, reopened.Lost));
        Assert.Single(reopened.ReadRecords(10));
    }

    [Fact]
    public void A_drained_backlog_gives_its_room_back_to_the_disk()
    {
        using (var spool = new Spool(Data))
        {
            spool.Append([.. Enumerable.Range(1, 60).Select(i => Scan(i, bytes: 1_000_000))], []);
            for (var position = 4; position <= 60; position += 4)
            {
                spool.Remove(position);
            }
        }

        Assert.InRange(new FileInfo(Data.PathOf(Spool.FileName)).Length, 0, 20_000_000);
    }

    [Fact]
    public void A_damaged_spool_is_put_aside_and_a_newer_one_is_refused()
    {
        _folder.Write(Spool.FileName, new string('?', 5000));
        new Spool(Data).Dispose();
        Assert.Equal(5000, new FileInfo(Data.PathOf(Spool.DamagedFileName)).Length);

        using (var connection = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={Data.PathOf(Spool.FileName)};Pooling=false"))
        {
            connection.Open();
            connection.Execute("PRAGMA user_version = 99");
        }

        Assert.Contains(
            "newer HydroMonitor", Assert.Throws<OperationFailedException>(() => new Spool(Data)).Message, StringComparison.Ordinal);
    }

    private EncodedScan Scan(int mark, int bytes = 1000, Feed? feed = null) =>
        new(feed ?? _feed, Rig.Noon.AddSeconds(mark), Enumerable.Repeat((byte)mark, bytes).ToArray());
}
