using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Tests.Alarms;

/// <summary>What the model leaves out: clocks that jump, chains of causes, and what events say.</summary>
public sealed class AlarmManagerTests
{
    private static readonly DateTimeOffset Six = new(2026, 3, 1, 6, 0, 0, TimeSpan.Zero);
    private static readonly AlarmKey Plug = new("paste-1", AlarmKind.Plugging, "PT101..PT102");
    private static readonly AlarmKey Pressure = new("paste-1", AlarmKind.Overpressure, null);
    private static readonly AlarmKey Source = new(null, AlarmKind.SourceLost, "plc");

    private readonly AlarmManager _alarms = new();

    public AlarmManagerTests() => _alarms.Advance(Six, TimeSpan.Zero);

    [Fact]
    public void A_change_says_who_made_it_when_and_why()
    {
        Report(Plug);
        _alarms.Advance(Six.AddMinutes(2), TimeSpan.FromMinutes(2));
        _alarms.Shelve(1, TimeSpan.FromMinutes(30), "shift", "Flushing.");
        _alarms.Advance(Six.AddMinutes(32), TimeSpan.FromMinutes(32));

        Assert.Equal(
            [(Six, AlarmChange.Raised, null, null), (Six.AddMinutes(2), AlarmChange.Shelved, "shift", "Flushing."),
                (Six.AddMinutes(32), AlarmChange.Unshelved, null, "The shelf expired.")],
            _alarms.TakeEvents().Select(change => (change.Time, change.Change, change.User, change.Reason)));
    }

    [Fact]
    public void Fresh_evidence_makes_no_event_and_leaves_the_inputs_of_the_raise()
    {
        _alarms.Report(new(Plug, Priority.High, new("First.", "")) { Inputs = [new("PT101", 30, "bar")] });
        _alarms.Report(new(Plug, Priority.High, new("Second.", "")) { Inputs = [new("PT101", 35, "bar")] });

        Assert.Single(_alarms.TakeEvents());
        Assert.Equal(("Second.", 30), (_alarms.Find(1)!.Evidence.Text, _alarms.Find(1)!.Inputs[0].Value));
    }

    [Theory]
    [InlineData(+600, 29, "shelved")]
    [InlineData(-600, 30, "unacknowledged")]
    public void A_step_of_the_wall_clock_neither_ends_nor_prolongs_a_shelf(int stepMinutes, int minutesPassed, string state)
    {
        Report(Plug);
        _alarms.Shelve(1, TimeSpan.FromMinutes(30), "shift", "Flushing.");

        _alarms.Advance(Six.AddMinutes(stepMinutes), TimeSpan.FromMinutes(minutesPassed));

        Assert.Equal(state, _alarms.Find(1)!.State.Name());
    }

    [Fact]
    public void A_restart_with_the_clock_set_back_grants_a_shelf_no_more_than_its_length()
    {
        Report(Plug);
        _alarms.Shelve(1, TimeSpan.FromMinutes(30), "shift", "Flushing.");
        var restarted = new AlarmManager(_alarms.Open, 1);

        restarted.Advance(Six.AddYears(-1), TimeSpan.Zero);
        restarted.Advance(Six.AddYears(-1).AddMinutes(30), TimeSpan.FromMinutes(30));

        Assert.Equal(AlarmState.Unacknowledged, restarted.Find(1)!.State);
    }

    [Fact]
    public void A_consequence_that_clears_in_the_same_scan_as_its_cause_never_calls()
    {
        Report(Plug);
        Report(Pressure, cause: Plug);
        _alarms.Clear(Plug);
        _alarms.Clear(Pressure);

        Assert.Equal([Plug], _alarms.TakeEvents().Where(change => change.Annunciates).Select(change => change.Alarm.Key));
    }

    [Fact]
    public void Alarms_that_blame_each_other_are_both_shown()
    {
        Report(Plug, cause: Pressure);
        Report(Pressure, cause: Plug);
        _alarms.TakeEvents();

        Assert.Equal([AlarmState.Unacknowledged, AlarmState.Unacknowledged], _alarms.Open.Select(alarm => alarm.State));
    }

    [Fact]
    public void Shelving_the_root_of_a_chain_brings_an_urgent_alarm_at_its_end_into_view()
    {
        Report(Source);
        Report(Plug, Priority.Low, Source);
        Report(Pressure, Priority.Critical, Plug);
        _alarms.Shelve(1, TimeSpan.FromHours(1), "shift", "Known.");
        _alarms.TakeEvents();

        Assert.Equal((AlarmState.SuppressedByDesign, AlarmState.Unacknowledged), (_alarms.Find(2)!.State, _alarms.Find(3)!.State));
    }

    [Fact]
    public void Every_kind_states_its_cause_consequence_action_and_time_to_respond()
    {
        foreach (var guidance in Enum.GetValues<AlarmKind>().Select(AlarmCatalogue.Of))
        {
            Assert.All([guidance.Cause, guidance.Consequence, guidance.Action], text => Assert.EndsWith(".", text, StringComparison.Ordinal));
            Assert.True(guidance.TimeToRespond > TimeSpan.Zero);
        }
    }

    private void Report(AlarmKey key, Priority priority = Priority.High, AlarmKey? cause = null) =>
        _alarms.Report(new(key, priority, new("Evidence.", "Action.")) { Cause = cause });
}
