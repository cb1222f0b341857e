using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Worker;

namespace HydroMonitor.History;

/// <summary>Hands each scan, and whatever the lines have learned, to the spool's inbox. It touches no disk.</summary>
internal sealed class HistoryRecorder(SpoolInbox inbox) : IEngineObserver
{
    private ScanEncoder? _encoder;

    public void OnScan(Engine engine, Scan scan)
    {
        if (_encoder?.Engine != engine)
        {
            _encoder = new(engine);
        }

        var data = SpoolInbox.Rent(_encoder.Size);
        _encoder.Encode(scan, data.Span);
        inbox.Add(new EncodedScan(_encoder.Feed, scan.Time, data));
        foreach (var record in engine.MemoryChanges.SelectMany(HistoryRecord.GainedIn))
        {
            inbox.Add(record);
        }
    }
}
