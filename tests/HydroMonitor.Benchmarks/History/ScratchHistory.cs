using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Simulator;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.History.Upkeep;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local;
using HydroMonitor.TestSupport;
using Npgsql;

namespace HydroMonitor.Benchmarks.History;

/// <summary>A temporary data folder with a private PostgreSQL, set up as the service's own is.</summary>
internal sealed class ScratchHistory : IAsyncDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly HistoryDatabase _database;

    private ScratchHistory() => _database = new(new PrivatePostgres(Data));

    public DataFolder Data => DataFolder.Open(_folder.Path);

    public NpgsqlConnection Connection { get; private set; } = null!;

    public static async Task<ScratchHistory> StartAsync()
    {
        var history = new ScratchHistory();
        history.Connection = await history._database.PrepareAsync(default);
        return history;
    }

    /// <summary>Scans of the demo's lines under their operators' routine, with the signals of an engine that has its baselines.</summary>
    public static (ScanEncoder Encoder, byte[][] Scans) Simulate(TimeSpan length, params string[] lines)
    {
        var plant = new Simulation(seed: 1, lines);
        var encoder = new ScanEncoder(new Engine(plant.Plant, new AlarmManager()));
        foreach (var scan in plant.Commission())
        {
            encoder.Engine.Evaluate(scan);
        }

        plant.Lines.ToList().ForEach(plant.Operate);
        return (encoder, [.. plant.Run(length).Select(scan =>
        {
            var data = new byte[encoder.Size];
            encoder.Engine.Evaluate(scan);
            encoder.Encode(scan, data);
            return data;
        })]);
    }

    public static long CountValues(Feed feed) => feed.Layouts.Sum(layout => layout.CountValues());

    public async Task RollUpAsync()
    {
        await Rollups.CatchUpAsync(Connection, Level.Minutes, default);
        await Rollups.CatchUpAsync(Connection, Level.Hours, default);
    }

    /// <summary>With its indexes.</summary>
    public Task<long> BytesAsync(Level level) => Connection.ScalarAsync<long>(
        "SELECT sum(pg_total_relation_size(relid))::bigint FROM pg_partition_tree($1::regclass)", [$"history.{level.Table}"], default);

    public async ValueTask DisposeAsync()
    {
        await Connection.DisposeAsync();
        await _database.DisposeAsync();
        _folder.Dispose();
    }
}
