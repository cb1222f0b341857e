using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Worker;

namespace HydroMonitor.Api.Live;

/// <summary>The service's sign of life.</summary>
/// <param name="Time">The plant's clock.</param>
/// <param name="ScannedAt">When the latest scan was taken; null before the first.</param>
/// <param name="Stale">A scan is overdue, so no value is current.</param>
/// <param name="LostSources">The sources that delivered nothing to the latest scan.</param>
internal sealed record Pulse(
    string Site, string TimeZone, DateTimeOffset Time, DateTimeOffset? ScannedAt, bool Stale, IReadOnlyList<LostSource> LostSources);

internal sealed record LostSource(string Name, string? Problem);

/// <summary>Notes when the last scan came, and wakes the consoles when an alarm changes. A scan costs the same however many are listening.</summary>
internal sealed class LiveFeed(ServiceSettings settings, TimeProvider clock) : IEngineObserver
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly List<LostSource> _lost = [];
    private volatile TaskCompletionSource _alarmChange = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _scanTimestamp = clock.GetTimestamp();
    private DateTimeOffset? _scannedAt;

    /// <summary>Completes at the next change to any alarm.</summary>
    public Task AlarmChange => _alarmChange.Task;

    public void OnAlarmEvents(Engine engine, IReadOnlyList<AlarmEvent> events)
    {
        (var waiting, _alarmChange) = (_alarmChange, new(TaskCreationOptions.RunContinuationsAsynchronously));
        waiting.SetResult();
    }

    public void OnScan(Engine engine, Scan scan)
    {
        (_scanTimestamp, _scannedAt) = (clock.GetTimestamp(), scan.Time);
        _lost.Clear();
        for (var i = 0; i < scan.Sources.Length; i++)
        {
            if (scan.Sources[i].State == SourceState.Lost)
            {
                _lost.Add(new(engine.Plant.Sources[i].Name, scan.Sources[i].Problem));
            }
        }
    }

    /// <summary>Call it under the engine's lock.</summary>
    public Pulse TakePulse(Engine engine)
    {
        var (plant, zone) = (engine.Plant, engine.Plant.TimeZone);

        // A scan may wait half its period for a slow source.
        var isStale = clock.GetElapsedTime(_scanTimestamp) > (plant.Scan * 1.5) + Grace;
        var zoneName = !zone.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var iana) ? iana : zone.Id;
        return new(plant.Site, zoneName, settings.PlantClock.GetUtcNow(), _scannedAt, isStale, [.. _lost]);
    }
}
