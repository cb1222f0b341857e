using System.Collections.Concurrent;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.Local;
using HydroMonitor.Tests.ControlRoom;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using HydroMonitor.Worker.Sources;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace HydroMonitor.Benchmarks.Load;

/// <summary>
/// The time from the answer to the OPC UA read that completes an alarm's condition until chromium has drawn the alarm on the overview.
/// The lines are paste lines of eight tags, scanned each second with history on. Each alarm is on another line, and all are left standing.
/// </summary>
internal sealed class ConsoleLatency : IEngineObserver
{
    private const int WarmUps = 5;

    // The alarm bar names the newest alarm. A task queued from an animation frame runs once that frame has been laid out and painted.
    private const string WatchAlarmBar = """
        () => {
          const seen = new Set();
          new MutationObserver(() => {
            const id = Number(document.querySelector('.waiting a')?.hash.split('/').at(-1));
            if (id && !seen.has(id)) {
              seen.add(id);
              const inPage = Date.now();
              requestAnimationFrame(() => setTimeout(() => shown(id, inPage, Date.now())));
            }
          }).observe(document.querySelector('#top'), { subtree: true, childList: true, attributes: true });
        }
        """;

    private readonly ConcurrentDictionary<string, (long Id, double ReadAt)> _raised = [];
    private readonly ConcurrentDictionary<long, (double InPage, double Drawn)> _shown = [];
    private double _readAt;

    public static async Task<int> RunAsync(string[] args)
    {
        var (lines, alarms) = (args.Number(0, 500), args.Number(1, 100));
        if (alarms < 1 || alarms + WarmUps > lines)
        {
            await Console.Error.WriteLineAsync($"Each alarm needs a line of its own, and so do {WarmUps} more that warm up.");
            return 2;
        }

        var times = await new ConsoleLatency().MeasureAsync(lines, alarms);
        Console.WriteLine($"{lines} lines, {times.Count} alarms. From the read, in ms:");
        Print("in the page", times.Select(time => time.InPage));
        Print("drawn", times.Select(time => time.Drawn));
        return 0;
    }

    public void OnAlarmEvents(Engine engine, IReadOnlyList<AlarmEvent> events)
    {
        foreach (var alarm in events.Select(change => change.Alarm).Where(alarm => alarm.Key.Kind == AlarmKind.Limit))
        {
            _raised.TryAdd(alarm.Key.Line!, (alarm.Id, Volatile.Read(ref _readAt)));
        }
    }

    private async Task<List<(double InPage, double Drawn)>> MeasureAsync(int lines, int alarms)
    {
        await using var plant = new LoadPlant(lines);
        using var folder = new TemporaryFolder();
        var settings = new ServiceSettings
        {
            Plant = PlantReader.Parse(plant.PlantFile(learn: TimeSpan.FromMinutes(1), hasLimits: true)),
            Data = DataFolder.Open(folder.PathOf("data")),
            Urls = "http://127.0.0.1:0",
            IsDemo = true,
        };
        await using var app = ServiceHost.Build(settings, Instrument);
        await app.StartAsync();
        try
        {
            using var playwright = await Playwright.CreateAsync();
            await using var browser = await InstalledChromium.LaunchAsync(playwright);
            await OpenOverviewAsync(browser, app.Urls.First());

            List<(double, double)> times = [];
            for (var line = 0; line < WarmUps + alarms; line++)
            {
                var name = plant.BreachLimit(line);
                await Eventually.True($"the alarm of {name} is drawn", () => _raised.TryGetValue(name, out var alarm) && _shown.ContainsKey(alarm.Id));
                var (id, readAt) = _raised[name];
                times.Add((_shown[id].InPage - readAt, _shown[id].Drawn - readAt));
            }

            return times[WarmUps..];
        }
        finally
        {
            await app.StopAsync();
        }
    }

    private async Task OpenOverviewAsync(IBrowser browser, string address)
    {
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1920, Height = 1080 } });
        await page.ExposeFunctionAsync("shown", (long id, double inPage, double drawn) => _shown.TryAdd(id, (inPage, drawn)));
        await page.GotoAsync(address);
        await page.Locator(".card .value").First.WaitForAsync(new() { Timeout = 120_000 });
        await page.EvaluateAsync(WatchAlarmBar);
    }

    private void Instrument(IServiceCollection services)
    {
        var connect = services.Last(service => service.ServiceType == typeof(TagSourceFactory)).ImplementationFactory!;
        services.AddSingleton<TagSourceFactory>(provider => (plant, source) =>
            new TimedSource(((TagSourceFactory)connect(provider))(plant, source), this));
        services.AddSingleton<IEngineObserver>(this);
    }

    private static void Print(string what, IEnumerable<double> times)
    {
        double[] sorted = [.. times.Order()];
        double Percentile(double share) => sorted[(int)Math.Ceiling(share * sorted.Length) - 1];
        Console.WriteLine($"  {what,-12} median {Percentile(0.5),4:0}   99th percentile {Percentile(0.99),4:0}   worst {sorted[^1],4:0}");
    }

    /// <summary>Notes when each read was answered, on the clock that the browser also reads.</summary>
    private sealed class TimedSource(ITagSource source, ConsoleLatency benchmark) : ITagSource
    {
        private double _answeredAt;

        public Task RunAsync(CancellationToken stopping) => source.RunAsync(stopping);

        public async Task RefreshAsync()
        {
            await source.RefreshAsync();
            Volatile.Write(ref _answeredAt, TimeProvider.System.GetUtcNow().ToUnixTimeMilliseconds());
        }

        public SourceStatus CopyLatest(Span<Reading> readings)
        {
            Volatile.Write(ref benchmark._readAt, Volatile.Read(ref _answeredAt));
            return source.CopyLatest(readings);
        }

        public Task<WriteOutcome> WriteAsync(TagAddress address, double value, CancellationToken cancellation) =>
            source.WriteAsync(address, value, cancellation);
    }
}
