using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Worker;

/// <summary>
/// Hears what the engine did, in the order of registration and under the engine's lock: so it must be quick, and never wait for a network.
/// A new <see cref="Engine"/> instance means that the plant file has changed.
/// </summary>
internal interface IEngineObserver
{
    /// <summary>After a scan or an operator's command that changed alarms; before <see cref="OnScan"/>.</summary>
    void OnAlarmEvents(Engine engine, IReadOnlyList<AlarmEvent> events)
    {
    }

    void OnScan(Engine engine, Scan scan)
    {
    }
}
