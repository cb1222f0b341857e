using System.Buffers;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History.Writing;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Local.Spooling;

/// <summary>The scans that wait in the spool.</summary>
internal readonly record struct SpoolDepth(long Scans, long Bytes);

/// <summary>
/// What PostgreSQL has not committed yet, in spool.db. Any thread may use it; a failing disk is a <see cref="SqliteException"/>.
/// </summary>
internal sealed class Spool : IDisposable
{
    public const string FileName = "spool.db";
    public const string DamagedFileName = "spool.db.damaged";
    public const string BallastFileName = "spool.ballast";

    /// <summary>What SQLite adds to a scan's own bytes, about.</summary>
    private const int RowOverhead = 24;
    private const int MostSpareBytes = 8_000_000;
    private const int Corrupt = 11;
    private const int NotADatabase = 26;

    // Times are ticks in UTC. The totals are kept by triggers, since counting a backlog of days would hold up the start.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE feeds (
            number INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT NOT NULL UNIQUE, is_plant INTEGER NOT NULL, json BLOB NOT NULL);
        CREATE TABLE scans (position INTEGER PRIMARY KEY AUTOINCREMENT, feed INTEGER NOT NULL, time INTEGER NOT NULL, data BLOB NOT NULL);
        CREATE TABLE records (position INTEGER PRIMARY KEY AUTOINCREMENT, target TEXT NOT NULL, json TEXT NOT NULL);
        CREATE TABLE totals (worker TEXT NOT NULL, scans INTEGER NOT NULL, bytes INTEGER NOT NULL, lost INTEGER NOT NULL);
        INSERT INTO totals VALUES (lower(hex(randomblob(16))), 0, 0, 0);
        CREATE TRIGGER added AFTER INSERT ON scans BEGIN UPDATE totals SET scans = scans + 1, bytes = bytes + length(new.data); END;
        CREATE TRIGGER removed AFTER DELETE ON scans BEGIN UPDATE totals SET scans = scans - 1, bytes = bytes - length(old.data); END
        """,
    ];

    private readonly Lock _turn = new();
    private readonly SqliteConnection _connection;
    private readonly SpooledFeeds _feeds;
    private long _takenUpTo;

    public Spool(DataFolder folder)
    {
        _connection = OpenOrStartAfresh(folder);
        _feeds = new(_connection);
        if (_connection.Query("PRAGMA auto_vacuum", row => row.GetInt32(0))[0] == 0)
        {
            _connection.Execute("PRAGMA auto_vacuum = INCREMENTAL; VACUUM");
        }

        _connection.Execute("PRAGMA journal_size_limit = 16000000; PRAGMA secure_delete = OFF");
        Worker = _connection.Query("SELECT worker FROM totals", row => Guid.Parse(row.GetString(0)))[0];
        ReadTotals();
    }

    /// <summary>What this data folder is known as in the database.</summary>
    public Guid Worker { get; }

    public SpoolDepth Depth { get; private set; }

    /// <summary>Room inside the file that is not in use.</summary>
    public long SpareBytes { get; private set; }

    /// <summary>The plant's scans that never reached the database, in this data folder's life.</summary>
    public long Lost { get; private set; }

    /// <summary>Writes all or nothing.</summary>
    /// <param name="lost">Scans that were lost on the way here.</param>
    public void Append(IReadOnlyList<EncodedScan> scans, IEnumerable<HistoryRecord> records, long lost = 0) => Change(() =>
    {
        foreach (var record in records)
        {
            _connection.Execute("INSERT INTO records (target, json) VALUES ($1, $2)", record.Table, record.Json);
        }

        // A blob can be written from a span, which a parameter cannot.
        using var insert = _connection.Command("INSERT INTO scans (feed, time, data) VALUES ($1, $2, zeroblob($3))", 0, 0, 0);
        foreach (var scan in scans)
        {
            var arguments = insert.Parameters;
            (arguments[0].Value, arguments[1].Value, arguments[2].Value) =
                (_feeds.NumberOf(scan.Feed), scan.Time.UtcTicks, scan.Data.Length);
            insert.ExecuteNonQuery();
            using var blob = new SqliteBlob(_connection, "scans", "data", SQLitePCL.raw.sqlite3_last_insert_rowid(_connection.Handle));
            blob.Write(scan.Data.Span);
        }

        if (lost > 0)
        {
            _connection.Execute("UPDATE totals SET lost = lost + $1", lost);
        }
    });

    /// <summary>
    /// The oldest scans. They stay in the spool, safe from being dropped, until <see cref="Remove"/> or <see cref="PutBack"/>.
    /// </summary>
    /// <param name="buffer">Holds their data until it is used again.</param>
    public List<EncodedScan> Take(ArrayBufferWriter<byte> buffer, long aboutBytes)
    {
        lock (_turn)
        {
            buffer.ResetWrittenCount();
            using var command = _connection.Command("SELECT position, feed, time, data FROM scans ORDER BY position");
            using var row = command.ExecuteReader();
            List<EncodedScan> scans = [];
            while (buffer.WrittenCount + (scans.Count * RowOverhead) < aboutBytes && row.Read())
            {
                var start = buffer.WrittenCount;
                buffer.Write(SQLitePCL.raw.sqlite3_column_blob(row.Handle, 3));
                scans.Add(
                    new(_feeds.Find(row.GetInt64(1)), new(row.GetInt64(2), TimeSpan.Zero), buffer.WrittenMemory[start..], row.GetInt64(0)));
                _takenUpTo = scans[^1].Position;
            }

            return scans;
        }
    }

    public void PutBack() => Volatile.Write(ref _takenUpTo, 0);

    /// <summary>Forgets scans that the database has committed.</summary>
    public void Remove(long upTo) =>
        Change(() => _connection.Execute("DELETE FROM scans WHERE position <= $1", upTo), pagesToGiveBack: 2000);

    public List<(long Position, HistoryRecord Record)> ReadRecords(int max)
    {
        lock (_turn)
        {
            return _connection.Query(
                "SELECT position, target, json FROM records ORDER BY position LIMIT $1",
                row => (row.GetInt64(0), new HistoryRecord(row.GetString(1), row.GetString(2))),
                max);
        }
    }

    public void RemoveRecords(long upTo) => Change(() => _connection.Execute("DELETE FROM records WHERE position <= $1", upTo));

    /// <summary>Drops the oldest scans until at most this many bytes wait, and counts them as lost. Records are never dropped.</summary>
    public void ShrinkTo(long bytes)
    {
        // A little at a time: on a full disk, each step has to fit in the write-ahead log as it is.
        for (var dropped = 1; dropped > 0 && Depth.Bytes > bytes;)
        {
            Change(() => dropped = DropOldest(Math.Min(Depth.Bytes - bytes, 1 << 20)), pagesToGiveBack: 300);
            lock (_turn)
            {
                // Only now does the disk get its room back.
                _connection.Execute("PRAGMA wal_checkpoint(PASSIVE)");
            }
        }
    }

    public void Dispose()
    {
        lock (_turn)
        {
            _connection.Dispose();
        }
    }

    // A damaged spool must not keep the plant from being monitored. It is put aside, not deleted.
    private static SqliteConnection OpenOrStartAfresh(DataFolder folder)
    {
        try
        {
            return LocalDatabase.Open(folder, FileName, Migrations, survivesPowerLoss: false);
        }
        catch (OperationFailedException error) when (error.InnerException is SqliteException { SqliteErrorCode: Corrupt or NotADatabase })
        {
            File.Move(folder.PathOf(FileName), folder.PathOf(DamagedFileName), overwrite: true);
            File.Delete(folder.PathOf($"{FileName}-wal"));
            return LocalDatabase.Open(folder, FileName, Migrations, survivesPowerLoss: false);
        }
    }

    private int DropOldest(long bytes)
    {
        var (last, lost) = (0L, 0);
        using (var command = _connection.Command(
            "SELECT position, length(data), is_plant FROM scans CROSS JOIN feeds ON number = feed WHERE position > $1 ORDER BY position",
            _takenUpTo))
        using (var row = command.ExecuteReader())
        {
            for (; bytes > 0 && row.Read(); bytes -= row.GetInt64(1) + RowOverhead)
            {
                (last, lost) = (row.GetInt64(0), lost + row.GetInt32(2));
            }
        }

        _connection.Execute("UPDATE totals SET lost = lost + $1", lost);
        return _connection.Execute("DELETE FROM scans WHERE position > $1 AND position <= $2", _takenUpTo, last);
    }

    private void Change(Action change, int pagesToGiveBack = 0)
    {
        lock (_turn)
        {
            try
            {
                using var transaction = _connection.BeginTransaction();
                change();
                if (pagesToGiveBack > 0 && SpareBytes > MostSpareBytes)
                {
                    _connection.Query($"PRAGMA incremental_vacuum({pagesToGiveBack})", _ => 0);
                }

                transaction.Commit();
            }
            catch (SqliteException)
            {
                _feeds.Forget();
                throw;
            }

            ReadTotals();
        }
    }

    private void ReadTotals() => (Depth, Lost, SpareBytes) = _connection.Query(
        "SELECT scans, bytes, lost, freelist_count * page_size FROM totals, pragma_freelist_count, pragma_page_size",
        row => (new SpoolDepth(row.GetInt64(0), row.GetInt64(1) + (row.GetInt64(0) * RowOverhead)), row.GetInt64(2), row.GetInt64(3)))[0];
}
