using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Worker.Sources;

/// <summary>Clears the certificate alarms of sources that have left the plant file, and so have no <see cref="ExpiryWatch"/> to do it.</summary>
internal sealed class ExpirySweep : IEngineObserver
{
    private Engine? _swept;

    public void OnScan(Engine engine, Scan scan)
    {
        if (engine != _swept)
        {
            _swept = engine;
            Sweep(engine);
        }
    }

    private static void Sweep(Engine engine)
    {
        var watched = engine.Plant.Sources.Select(source => ExpiryWatch.LocationPrefix + source.Name).ToHashSet();
        foreach (var alarm in engine.Alarms.Present)
        {
            if (alarm.Key is { Kind: AlarmKind.System, Location: { } location }
                && location.StartsWith(ExpiryWatch.LocationPrefix, StringComparison.Ordinal) && !watched.Contains(location))
            {
                engine.Alarms.Clear(alarm.Key, "The plant file no longer has this source.");
            }
        }
    }
}
