using System.Collections.Concurrent;
using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Worker;

/// <summary>
/// Lets any thread say that a part of the service is in trouble; the next scan raises it as a <c>system</c> alarm.
/// An alarm outlives a restart, so a part also says when it is well, whether or not it has complained in this run.
/// </summary>
internal sealed class SystemAlarms
{
    private readonly ConcurrentDictionary<string, AlarmReport?> _pending = new();

    /// <param name="part">The alarm's location, such as "history".</param>
    public void Raise(string part, Priority priority, Evidence evidence) => _pending[part] = new(KeyOf(part), priority, evidence);

    public void Clear(string part) => _pending[part] = null;

    public void ApplyTo(AlarmManager alarms)
    {
        foreach (var (part, _) in _pending)
        {
            _pending.TryRemove(part, out var report);
            if (report is null)
            {
                alarms.Clear(KeyOf(part));
            }
            else
            {
                alarms.Report(report);
            }
        }
    }

    private static AlarmKey KeyOf(string part) => new(null, AlarmKind.System, part);
}
