using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Notifications;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Storage.Local.Notifications;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Notifications;

/// <summary>From the journal to the outbox, on a clock of the test's.</summary>
public sealed class RoutingTests : IDisposable
{
    private static readonly AlarmKey Plug = new("paste-1", AlarmKind.Plugging, "PT101..PT102");
    private static readonly AlarmKey Pressure = new("paste-1", AlarmKind.Overpressure, null);

    private readonly TemporaryFolder _folder = new();
    private readonly AlarmManager _alarms = new();
    private readonly AlarmJournal _journal;
    private Outbox _outbox;
    private IReadOnlyList<NotificationRoute> _routes = [];
    private DateTimeOffset _now = new(2026, 3, 1, 6, 0, 0, TimeSpan.Zero);

    public RoutingTests()
    {
        _journal = new(DataFolder.Open(_folder.Path));
        _outbox = new(DataFolder.Open(_folder.Path), _journal);
        _alarms.Advance(_now, TimeSpan.Zero);
    }

    [Theory]
    [InlineData("{ to: a }", "plugging leak instrument-fault source-lost source-lost system")]
    [InlineData("{ to: a, kinds: [plugging, instrument-fault] }", "plugging instrument-fault")]
    [InlineData("{ to: a, min_priority: high }", "plugging leak source-lost source-lost")]
    [InlineData("{ to: a, lines: paste-1 }", "plugging instrument-fault source-lost")]
    [InlineData("{ to: a, lines: paste-1, kinds: [leak, instrument-fault], min_priority: medium }", "")]
    [InlineData("{ to: a, kinds: leak }, { to: [a, also-a], min_priority: critical }", "leak")]
    public void A_route_takes_alarms_by_line_kind_and_priority_and_nobody_is_told_twice(string routes, string kinds)
    {
        Use(routes);
        Report(Plug);
        Report(new("paste-2", AlarmKind.Leak, null), Priority.Critical);
        Report(new("paste-1", AlarmKind.InstrumentFault, "PT102"), Priority.Low);
        Report(new(null, AlarmKind.SourceLost, "plc"));
        Report(new(null, AlarmKind.SourceLost, "other-plc"));
        Report(new(null, AlarmKind.System, "history"), Priority.Medium);

        Assert.Equal(kinds, string.Join(' ', Told("a").Select(notice => notice.Split(' ')[1])));
    }

    [Fact]
    public void Each_call_for_an_operator_is_sent_and_a_clearing_only_where_asked()
    {
        Use("{ to: a, cleared: true }, { to: b }");
        Report(Plug, Priority.Medium);
        _alarms.Acknowledge(1, 1, "shift");
        Report(Plug, Priority.High);
        _alarms.Shelve(1, TimeSpan.FromHours(1), "shift", "Flushing.");
        _alarms.Unshelve(1, "shift");
        _alarms.Clear(Plug);

        Assert.Equal(["raised plugging", "escalated plugging", "resumed plugging", "cleared plugging"], Told("a"));
        Assert.Equal(["raised plugging", "escalated plugging", "resumed plugging"], Told("b"));
    }

    [Fact]
    public void A_shelved_alarm_comes_and_goes_in_silence()
    {
        Use("{ to: a, cleared: true }");
        Report(Plug);
        _alarms.Shelve(1, TimeSpan.FromHours(1), "shift", "Chattering.");
        _alarms.Clear(Plug);
        Report(Plug);
        _alarms.Clear(Plug);

        Assert.Equal(["raised plugging"], Told("a"));
    }

    [Fact]
    public void An_urgent_consequence_goes_only_to_those_who_were_not_sent_its_cause()
    {
        Use("{ to: a }, { to: b, min_priority: critical }");
        Report(Plug, Priority.Medium);
        Report(Pressure, Priority.Critical, cause: Plug);

        Assert.Equal(["raised plugging"], Told("a"));
        Assert.Equal(["raised overpressure"], Told("b"));
    }

    [Fact]
    public void An_unanswered_alarm_is_escalated_once_on_time_though_it_worsens_and_the_service_restarts()
    {
        Use("{ to: b, unacknowledged_for: 10 min }");
        Report(Plug);
        Wait(minutes: 5);
        Report(Plug, Priority.Critical);
        Wait(minutes: 4);
        Assert.Empty(Told("b"));

        ReopenOutbox();
        Wait(minutes: 1);
        Assert.Equal(["unacknowledged plugging"], Told("b"));

        Wait(minutes: 60);
        Assert.Single(Told("b"));
    }

    [Fact]
    public void An_answer_or_a_clearing_ends_the_wait_and_a_new_call_starts_it_afresh()
    {
        Use("{ to: b, unacknowledged_for: 10 min }");
        Report(Plug);
        Report(Pressure);
        Wait(minutes: 5);
        _alarms.Acknowledge(1, 1, "shift");
        _alarms.Clear(Pressure);
        Report(Plug, Priority.Critical);

        Wait(minutes: 9);
        Assert.Empty(Told("b"));
        Wait(minutes: 1);
        Assert.Equal(["unacknowledged plugging"], Told("b"));
    }

    [Fact]
    public void A_clock_that_is_put_back_does_not_postpone_an_escalation()
    {
        Use("{ to: b, unacknowledged_for: 10 min }");
        Report(Plug);
        Wait(minutes: 1);
        Wait(minutes: -600);

        Assert.Single(Told("b"));
    }

    [Fact]
    public void What_was_journaled_just_before_a_crash_is_sent_but_history_is_not()
    {
        Report(Pressure);
        Assert.Empty(Told("a"));
        Use("{ to: a }");
        Report(Plug);
        _journal.Append(_alarms.TakeEvents());

        ReopenOutbox();

        Assert.Equal(["raised plugging"], Told("a"));
    }

    public void Dispose()
    {
        _outbox.Dispose();
        _journal.Dispose();
        _folder.Dispose();
    }

    private void Use(string routes) => _routes = PlantReader.Parse(TestService.QuietPlant + $$"""
        notifications:
          mail: { host: 127.0.0.1, from: hydro@example.com }
          recipients: { a: { email: a@example.com }, also-a: { email: a@example.com }, b: { email: b@example.com } }
          routes: [{{routes}}]
        """).Notifications.Routes;

    private void Report(AlarmKey key, Priority priority = Priority.High, AlarmKey? cause = null) =>
        _alarms.Report(new(key, priority, new("Evidence.", "Action.")) { Cause = cause });

    private void ReopenOutbox()
    {
        _outbox.Dispose();
        _outbox = new(DataFolder.Open(_folder.Path), _journal);
    }

    private void Wait(int minutes)
    {
        _alarms.Advance(_now = _now.AddMinutes(minutes), TimeSpan.Zero);
        _journal.Append(_alarms.TakeEvents());
        new NoticePlanner(_journal, _outbox, _alarms.Find).Plan(_routes, _now);
    }

    private string[] Told(string who)
    {
        Wait(minutes: 0);
        return [.. _outbox.Peek($"{who}@example.com", 100).Select(notice => $"{notice.Event.Name()} {notice.Alarm.Key.Kind.Name()}")];
    }
}
