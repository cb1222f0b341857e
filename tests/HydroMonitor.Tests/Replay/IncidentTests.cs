using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Replay;

namespace HydroMonitor.Tests.Replay;

public sealed class IncidentTests
{
    private static readonly AlarmKey Plug = new("one", AlarmKind.Plugging, "A..B");
    private static readonly AlarmKey Pressure = new("one", AlarmKind.Overpressure, null);
    private static readonly AlarmKey Flow = new("one", AlarmKind.FlowLoss, null);

    private readonly AlarmManager _alarms = new();
    private int _scans;

    [Fact]
    public void Consequences_stand_under_their_first_cause_even_when_reported_ahead_of_it()
    {
        Scan((Flow, Pressure), (Pressure, Plug), (Plug, null));

        Assert.Equal(["Plugging: FlowLoss Overpressure"], Incidents());
    }

    [Fact]
    public void An_alarm_that_called_before_its_cause_was_known_stands_alone()
    {
        Scan((Pressure, null));
        Scan((Plug, null), (Pressure, Plug));

        Assert.Equal(["Overpressure: ", "Plugging: "], Incidents());
    }

    [Fact]
    public void A_consequence_that_outlasts_its_cause_stands_alone_and_one_that_clears_with_it_does_not()
    {
        Scan((Plug, null), (Pressure, Plug), (Flow, Plug));
        Scan();
        _alarms.Clear(Plug);
        _alarms.Clear(Flow);

        Assert.Equal(["Plugging: FlowLoss", "Overpressure: "], Incidents());
    }

    private void Scan(params (AlarmKey Key, AlarmKey? Cause)[] reports)
    {
        var elapsed = TimeSpan.FromSeconds(++_scans);
        _alarms.Advance(DateTimeOffset.UnixEpoch + elapsed, elapsed);
        Array.ForEach(reports, report =>
            _alarms.Report(new(report.Key, Priority.Medium, new("Evidence.", "Action.")) { Cause = report.Cause }));
    }

    private IEnumerable<string> Incidents() =>
        Incident.From(_alarms.TakeEvents())
            .Select(incident => $"{incident.Alarm.Key.Kind}: {string.Join(' ', incident.Consequences.Select(alarm => alarm.Key.Kind))}");
}
