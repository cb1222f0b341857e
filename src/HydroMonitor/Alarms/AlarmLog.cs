using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Replay;
using HydroMonitor.Worker;

namespace HydroMonitor.Alarms;

/// <summary>Writes each raise and clear to the log, for whoever has only the terminal or the log file.</summary>
internal sealed partial class AlarmLog(ILogger<AlarmLog> log) : IEngineObserver
{
    // The journal has them all, and a slow terminal must not hold up a scan.
    private const int MostAtOnce = 20;

    public void OnAlarmEvents(Engine engine, IReadOnlyList<AlarmEvent> events)
    {
        foreach (var (_, change, alarm, _, _) in events.Where(IsNews).Take(MostAtOnce))
        {
            var what = Timeline.Subject(alarm.Key);
            var text = Printable.Line(change == AlarmChange.Cleared ? what : $"{what} ({alarm.Priority.Name()}). {alarm.Evidence.Text}");
            var verb = change.Name();
            LogChange(alarm.Id, verb, text);
        }
    }

    private static bool IsNews(AlarmEvent change) => change.Change is AlarmChange.Raised or AlarmChange.Escalated or AlarmChange.Cleared;

    [LoggerMessage(1006, LogLevel.Information, "Alarm {Id} {Change}: {Text}")]
    private partial void LogChange(long id, string change, string text);
}
