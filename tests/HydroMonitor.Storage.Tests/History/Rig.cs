using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Upkeep;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.TestSupport;
using Npgsql;

namespace HydroMonitor.Storage.Tests.History;

/// <summary>A migrated database of its own, and a connection to it.</summary>
internal sealed class Rig : IAsyncDisposable
{
    public static readonly DateTimeOffset Noon = new(2025, 3, 10, 12, 0, 0, TimeSpan.Zero);

    private long _position;

    private Rig(string address, HistoryDatabase database, NpgsqlConnection connection) =>
        (Address, Database, Connection) = (address, database, connection);

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public string Address { get; }

    public HistoryDatabase Database { get; }

    public NpgsqlConnection Connection { get; }

    public Guid Worker { get; } = Guid.NewGuid();

    public static async Task<Rig> StartAsync()
    {
        var address = await TestPostgres.NewDatabaseAsync();
        var database = new HistoryDatabase(address);
        return new(address, database, await database.PrepareAsync(Token));
    }

    /// <summary>A line "L" that measures the flow FT and the pressure PT, unless told otherwise.</summary>
    public static Engine EngineOf(
        string tags = "FT: { unit: m3/h }, PT: { unit: bar }",
        string lines = "L: { medium: m, flow: FT, pump: { suction_pressure: PT } }") =>
        new(
            PlantReader.Parse($"site: Works\ntags: {{ {tags} }}\nmedia: {{ m: {{ model: learned }} }}\nlines: {{ {lines} }}\n"),
            new AlarmManager([], 0));

    public static Scan Evaluate(Engine engine, DateTimeOffset time, params Reading[] readings)
    {
        var scan = new Scan(engine.Plant) { Time = time, Elapsed = time - DateTimeOffset.UnixEpoch };
        readings.CopyTo(scan.Readings, 0);
        engine.Evaluate(scan);
        return scan;
    }

    /// <summary>A feed of one line "L" with one computed signal "s", whose values the test chooses freely.</summary>
    public static Feed SignalFeed() => new(Guid.NewGuid(), "Works", "", [new("L", [], [new("s", "", "none")])]);

    public EncodedScan Encode(ScanEncoder encoder, DateTimeOffset time, params Reading[] readings)
    {
        var data = new byte[encoder.Size];
        encoder.Encode(Evaluate(encoder.Engine, time, readings), data);
        return new(encoder.Feed, time, data, ++_position);
    }

    public EncodedScan Encode(Feed feed, DateTimeOffset time, float signal) => new(feed, time, BitConverter.GetBytes(signal), ++_position);

    public Task<WriteCounts> WriteAsync(params IEnumerable<EncodedScan> scans) =>
        new ScanWriter(Connection, Worker).WriteAsync(scans, Token);

    public async Task RollUpAsync()
    {
        await Rollups.CatchUpAsync(Connection, Level.Minutes, Token);
        await Rollups.CatchUpAsync(Connection, Level.Hours, Token);
    }

    /// <summary>Each row as its columns' text, joined by spaces; null is "-".</summary>
    public async Task<List<string>> RowsAsync(string sql, params object?[] arguments) =>
        [.. (await Query.RunAsync(Address, sql, arguments)).Select(
            row => string.Join(' ', row.Select(cell => cell is DateTime time ? $"{time:MM-dd HH:mm:ss.FFFFFF}" : $"{cell ?? "-"}")))];

    public async ValueTask DisposeAsync()
    {
        await Connection.DisposeAsync();
        await Database.DisposeAsync();
    }
}
