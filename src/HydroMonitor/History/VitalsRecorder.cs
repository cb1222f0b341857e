using System.Buffers.Binary;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.Worker;

namespace HydroMonitor.History;

/// <summary>
/// Stores the service's own health as if it were a line, so that it has roll-ups and retention, and Grafana needs no Prometheus.
/// </summary>
internal sealed class VitalsRecorder(SpoolInbox inbox, Spool spool, ServiceSettings settings) : IEngineObserver
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(30);

    private readonly Feed _feed = FeedOf(spool.Worker, settings.Plant.Site);
    private TimeSpan? _previous;
    private TimeSpan _due;

    // The worst since the last record.
    private double _load;
    private double _gap;
    private double _dataAge;

    public static Feed FeedOf(Guid worker, string site)
    {
        Column[] signals =
        [
            Column.InSi("scan_load", Dimension.Fraction),
            Column.InSi("scan_gap_s", Dimension.Time),
            Column.InSi("data_age_s", Dimension.Time),
            Column.InSi("spool_scans", Dimension.None),
            Column.InSi("spool_bytes", Dimension.None),
            Column.InSi("lost_scans", Dimension.None),
            Column.InSi("memory_bytes", Dimension.None),
        ];
        return new(Guid.NewGuid(), site, PlantFile: null, [new($"service:{worker}", [], signals, IsService: true)]);
    }

    public void OnScan(Engine engine, Scan scan)
    {
        _load = Math.Max(_load, (settings.PlantClock.GetUtcNow() - scan.Time) / engine.Plant.Scan);
        _gap = Math.Max(_gap, (scan.Elapsed - _previous ?? engine.Plant.Scan).TotalSeconds);
        _previous = scan.Elapsed;
        foreach (var source in scan.Sources)
        {
            _dataAge = Math.Max(_dataAge, source.DataAge.TotalSeconds);
        }

        if (scan.Elapsed >= _due)
        {
            Record(scan.Time, [_load, _gap, _dataAge, spool.Depth.Scans, spool.Depth.Bytes, spool.Lost, Environment.WorkingSet]);
            (_due, _load, _gap, _dataAge) = (scan.Elapsed + Period, 0, 0, 0);
        }
    }

    private void Record(DateTimeOffset time, ReadOnlySpan<double> values)
    {
        var data = SpoolInbox.Rent(values.Length * sizeof(float));
        for (var i = 0; i < values.Length; i++)
        {
            BinaryPrimitives.WriteSingleLittleEndian(data.Span[(i * sizeof(float))..], (float)values[i]);
        }

        inbox.Add(new EncodedScan(_feed, time, data));
    }
}
