using System.Text.Json;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Writing;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Local.Spooling;

/// <summary>The feeds that the spool's scans refer to by number. A large plant's feed is megabytes, so each is read once.</summary>
internal sealed class SpooledFeeds(SqliteConnection connection)
{
    // A feed ends when the next of its kind begins, so those older than the oldest waiting scan's are done with.
    private const string DeleteEnded = """
        DELETE FROM feeds WHERE is_plant = $1 AND number < coalesce(
            (SELECT s.feed FROM scans s CROSS JOIN feeds f ON f.number = s.feed WHERE f.is_plant = $1 ORDER BY s.position LIMIT 1),
            number + 1)
        """;

    private readonly Dictionary<long, Feed> _known = [];

    public Feed Find(long number) => _known.GetValueOrDefault(number) ?? (_known[number] = connection.Query(
        "SELECT json FROM feeds WHERE number = $1",
        row => JsonSerializer.Deserialize<Feed>(SQLitePCL.raw.sqlite3_column_blob(row.Handle, 0), Sql.Json)!,
        number)[0]);

    /// <summary>Adds the feed if it is new.</summary>
    public long NumberOf(Feed feed)
    {
        foreach (var (known, kept) in _known)
        {
            if (kept.Id == feed.Id)
            {
                return known;
            }
        }

        var number = connection.Query("SELECT number FROM feeds WHERE id = $1", row => row.GetInt64(0), feed.Id) is [var found]
            ? found
            : Add(feed);
        _known[number] = feed;
        return number;
    }

    /// <summary>For after a rollback, which may have undone an addition.</summary>
    public void Forget() => _known.Clear();

    private long Add(Feed feed)
    {
        connection.Execute(DeleteEnded, feed.IsPlant);
        foreach (var (number, _) in _known.Where(pair => pair.Value.IsPlant == feed.IsPlant).ToArray())
        {
            _known.Remove(number);
        }

        const string Insert = "INSERT INTO feeds (id, is_plant, json) VALUES ($1, $2, $3) RETURNING number";
        var json = JsonSerializer.SerializeToUtf8Bytes(feed, Sql.Json);
        return connection.Query(Insert, row => row.GetInt64(0), feed.Id, feed.IsPlant, json)[0];
    }
}
