using System.Threading.Channels;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Worker.Sources;

namespace HydroMonitor.Worker;

/// <summary>At each tick of the plant's clock, gathers every source's values into a scan and has it evaluated.</summary>
internal sealed class ScanLoop(ServiceSettings settings, LiveMonitor monitor, TagSourceFactory createSource, ScanHealth health) : BackgroundService
{
    private readonly Channel<PlantDefinition> _changes =
        Channel.CreateBounded<PlantDefinition>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

    private volatile Dictionary<string, ITagSource> _sources = [];

    /// <summary>The running source of this name, for writing outputs.</summary>
    public ITagSource? FindSource(string name) => _sources.GetValueOrDefault(name);

    /// <summary>Goes over to another plant between two scans.</summary>
    public void Apply(PlantDefinition plant) => _changes.Writer.TryWrite(plant);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            monitor.Replace(await WatchAsync(monitor.Plant, stoppingToken));
        }
    }

    /// <returns>The plant that is to follow this one.</returns>
    private async Task<PlantDefinition> WatchAsync(PlantDefinition plant, CancellationToken stopping)
    {
        var sources = plant.Sources.Select(source => createSource(plant, source)).ToArray();
        _sources = plant.Sources.Zip(sources).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        using var closing = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var links = Task.WhenAll(sources.Select(source => Task.Run(() => source.RunAsync(closing.Token), CancellationToken.None)));
        var scans = ScanAsync(plant, sources, closing.Token);
        try
        {
            var next = _changes.Reader.ReadAsync(closing.Token).AsTask();
            await await Task.WhenAny(scans, next);
            return await next;
        }
        finally
        {
            await closing.CancelAsync();
            await Task.WhenAll(scans, links).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ScanAsync(PlantDefinition plant, ITagSource[] sources, CancellationToken stopping)
    {
        var scan = new Scan(plant);
        using var timer = new PeriodicTimer(plant.Scan, settings.PlantClock);
        health.Begin(plant);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            var began = health.Now;

            // A slow source gets half a scan; after that its last values serve, so it cannot hold up the others.
            await Task.WhenAll(sources.Select(source => source.RefreshAsync()))
                .WaitAsync(plant.Scan / 2, settings.PlantClock, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stopping.ThrowIfCancellationRequested();
            for (var i = 0; i < sources.Length; i++)
            {
                scan.Sources[i] = sources[i].CopyLatest(scan.Readings);
            }

            monitor.Evaluate(scan);
            health.Scanned(scan, began);
        }
    }
}
