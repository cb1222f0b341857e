using System.Diagnostics.Metrics;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Worker;

/// <summary>Whether scans are really being evaluated, and how long they take.</summary>
internal sealed class ScanHealth
{
    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(15);

    private readonly TimeProvider _clock;
    private readonly Histogram<double> _durations;
    private readonly Counter<long> _missed;
    private volatile Watch _watch;

    public ScanHealth(ServiceSettings settings, IMeterFactory meters, TimeProvider clock)
    {
        _clock = clock;
        _watch = new(settings.Plant, Now);
        var meter = meters.Create("HydroMonitor.Scans");
        _durations = meter.CreateHistogram(
            "hydromonitor.scan.duration",
            "s",
            "From a scan's tick until its values are read and evaluated.",
            advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.005, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 1, 5] });
        _missed = meter.CreateCounter<long>("hydromonitor.scans.missed", "{scan}", "Ticks that passed with no scan.");
        meter.CreateObservableGauge("hydromonitor.data.age", DataAges, "s", "The time since a source's last good read.");
    }

    /// <summary>A timestamp of the real clock.</summary>
    public long Now => _clock.GetTimestamp();

    public bool IsScanning => _watch is var watch && _clock.GetElapsedTime(watch.Alive) < LeastPatience + (2 * watch.Plant.Scan);

    public void Begin(PlantDefinition plant) => _watch = new(plant, Now);

    /// <param name="began">The <see cref="Now"/> of its tick.</param>
    public void Scanned(Scan scan, long began)
    {
        var watch = _watch;
        _durations.Record(_clock.GetElapsedTime(began).TotalSeconds);

        // Counted from the first scan, so that one which is late and one which is early make up for each other.
        var first = watch.First ?? scan.Elapsed;
        var behind = Math.Max(0, (long)((scan.Elapsed - first) / watch.Plant.Scan) - watch.Ticks);
        _missed.Add(behind);
        _watch = watch with { Alive = Now, First = first, Ticks = watch.Ticks + behind + 1, Sources = [.. scan.Sources] };
    }

    private IEnumerable<Measurement<double>> DataAges()
    {
        var watch = _watch;
        return watch.Plant.Sources.Zip(watch.Sources, (source, status) =>
            new Measurement<double>(status.DataAge.TotalSeconds, new KeyValuePair<string, object?>("source", source.Name)));
    }

    /// <param name="Alive">When the loop last showed life.</param>
    private sealed record Watch(PlantDefinition Plant, long Alive)
    {
        public TimeSpan? First { get; init; }

        public long Ticks { get; init; }

        public SourceStatus[] Sources { get; init; } = [];
    }
}
