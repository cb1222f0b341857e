using System.Collections.Concurrent;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.History;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace HydroMonitor.Tests.History;

/// <summary>A service with history, and an independent list of the scans that it has made.</summary>
internal sealed class WatchedService : IEngineObserver, IAsyncDisposable
{
    private readonly ConcurrentQueue<DateTimeOffset> _scans = [];
    private string _line = "";

    public TestService Service { get; private set; } = null!;

    public IReadOnlyCollection<DateTimeOffset> Scans => _scans;

    public static string PlantWithoutSource(string line) => $$"""
        scan: 20 ms
        tags: { PT: { unit: bar } }
        media: { m: { model: learned } }
        lines: { {{line}}: { medium: m, alarms: { limit: [{ tag: PT, high: 10 bar }] } } }
        """;

    /// <summary>One line whose pressure PT has a limit of 10 bar, scanned 50 times a second.</summary>
    private static string Plant(string line, string more, string spareTags) => $$"""
        site: Site of {{line}}
        scan: 20 ms
        sources: { plc: { endpoint: "opc.tcp://127.0.0.1:4840", security: none } }
        tags: { PT: { source: plc, node: "nsu=urn:plant;s=PT", unit: bar }, {{spareTags}} }
        media: { m: { model: learned } }
        lines: { {{line}}: { medium: m, alarms: { limit: [{ tag: PT, high: 10 bar }] } } }
        {{more}}
        """;

    public static async Task<WatchedService> StartAsync(
        string? database, string line = "L", string more = "", string spareTags = "", Action<IServiceCollection>? replace = null)
    {
        var watched = new WatchedService { _line = line };
        watched.Service = await TestService.StartAsync(
            Plant(line, more, spareTags), settings => settings with { Database = database }, services =>
        {
            services.AddSingleton<IEngineObserver>(watched);
            replace?.Invoke(services);
        });
        watched.Service.Plc["PT"] = 5;
        return watched;
    }

    public void OnScan(Engine engine, Scan scan) => _scans.Enqueue(scan.Time.Stored());

    public Alarm? Find(AlarmKey key) => Service.Get<LiveMonitor>().Use(engine => engine.Alarms.FindPresent(key));

    public Alarm? SystemAlarm(string part) => Find(new(null, AlarmKind.System, part));

    public Task MoreScansAsync(int count)
    {
        var wanted = _scans.Count + count;
        return Eventually.True($"{count} more scans are made", () => _scans.Count >= wanted);
    }

    /// <summary>Waits for the latest scan to be stored.</summary>
    /// <returns>The times of the scans made up to that one, and of those stored.</returns>
    public async Task<(DateTimeOffset[] Made, List<DateTimeOffset> Stored)> CatchUpAsync(string database)
    {
        await MoreScansAsync(1);
        var made = _scans.ToArray();
        await Query.EventuallyAsync(database, "SELECT FROM samples WHERE line = $1 AND time >= $2 LIMIT 1", _line, made[^1]);
        return (made, await Query.ColumnAsync<DateTimeOffset>(
            database, "SELECT time FROM samples WHERE line = $1 AND signal = 'PT' AND time <= $2 ORDER BY time", _line, made[^1]));
    }

    public async Task AssertEveryScanIsStoredOnceAsync(string database)
    {
        var (made, stored) = await CatchUpAsync(database);
        Assert.Equal(made, stored);
    }

    public ValueTask DisposeAsync() => Service.DisposeAsync();
}
