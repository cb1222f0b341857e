using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Worker.Sources;

namespace HydroMonitor.Worker;

/// <summary>At each tick of the plant's clock, gathers every source's values into a scan and has it evaluated.</summary>
internal sealed class ScanLoop(ServiceSettings settings, LiveMonitor monitor, TagSourceFactory createSource) : BackgroundService
{
    private volatile Dictionary<string, ITagSource> _sources = [];

    /// <summary>The running source of this name, for writing outputs.</summary>
    public ITagSource? FindSource(string name) => _sources.GetValueOrDefault(name);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var plant = monitor.Plant;
        var sources = plant.Sources.Select(source => createSource(plant, source)).ToArray();
        _sources = plant.Sources.Zip(sources).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        using var closing = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
        var links = Task.WhenAll(sources.Select(source => Task.Run(() => source.RunAsync(closing.Token), CancellationToken.None)));
        try
        {
            await ScanAsync(plant, sources, stoppingToken);
        }
        finally
        {
            await closing.CancelAsync();
            await links.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ScanAsync(PlantDefinition plant, ITagSource[] sources, CancellationToken stopping)
    {
        var scan = new Scan(plant);
        using var timer = new PeriodicTimer(plant.Scan, settings.PlantClock);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            // A slow source gets half a scan; after that its last values serve, so it cannot hold up the others.
            await Task.WhenAll(sources.Select(source => source.RefreshAsync()))
                .WaitAsync(plant.Scan / 2, settings.PlantClock, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            for (var i = 0; i < sources.Length; i++)
            {
                scan.Sources[i] = sources[i].CopyLatest(scan.Readings);
            }

            monitor.Evaluate(scan);
        }
    }
}
