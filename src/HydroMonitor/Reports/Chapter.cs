using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Replay;

namespace HydroMonitor.Reports;

/// <summary>A part of a report: one incident, or one line that had none, with the period that its plots show.</summary>
/// <param name="Line">Null for an alarm of the whole site.</param>
internal sealed record Chapter(string? Line, Incident? Incident, DateTimeOffset From, DateTimeOffset To, IReadOnlyList<PlotPlan> Plots)
{
    private const int Points = 500;
    private static readonly TimeSpan Lead = TimeSpan.FromHours(2), Tail = TimeSpan.FromMinutes(20), Longest = TimeSpan.FromDays(1);

    /// <summary>The changes of the alarm and of its consequences, in order.</summary>
    public IReadOnlyList<AlarmEvent> Events { get; init; } = [];

    /// <summary>By signal, in SI; NaN breaks a curve.</summary>
    public Dictionary<string, List<(DateTimeOffset Time, double Value)>> Traces { get; } = [];

    public IEnumerable<string> Signals => Plots.SelectMany(plot => plot.Curves).Select(curve => curve.Signal).Distinct();

    /// <summary>The time that one point of a plot stands for.</summary>
    public TimeSpan Step => TimeSpan.FromTicks(Math.Max((To - From).Ticks / Points, TimeSpan.TicksPerSecond));

    /// <param name="first">The earliest time of which anything is known.</param>
    /// <param name="last">The latest.</param>
    public static Chapter Of(Incident incident, IEnumerable<AlarmEvent> events, Engine engine, DateTimeOffset first, DateTimeOffset last)
    {
        var alarm = incident.Alarm;
        var end = new[] { (alarm.ClearedAt ?? last) + Tail, alarm.RaisedAt + Longest, last }.Min();

        // A fault that went on for long has probably been coming for long.
        var start = new[] { alarm.RaisedAt - new[] { Lead, end - alarm.RaisedAt }.Max(), first }.Max();
        var ids = incident.Consequences.Append(alarm).Select(each => each.Id).ToHashSet();
        var line = alarm.Key.Line is { } name ? engine.FindLine(name) : null;
        return new(alarm.Key.Line, incident, start, end, line is null ? [] : PlotPlan.For(line, alarm.Key, engine.Plant.DisplayUnits))
        {
            Events = [.. events.Where(change => ids.Contains(change.Alarm.Id))],
        };
    }
}
