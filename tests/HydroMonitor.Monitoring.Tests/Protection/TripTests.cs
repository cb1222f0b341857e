using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Monitoring.Signals;
using static HydroMonitor.Monitoring.Protection.ProtectionChange;
using static HydroMonitor.Monitoring.Tests.Protection.ProtectionBench;

namespace HydroMonitor.Monitoring.Tests.Protection;

public sealed class TripTests
{
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    private readonly ProtectionBench _bench = new();

    [Fact]
    public void A_finding_trips_its_output_in_the_same_scan_and_the_journal_says_why()
    {
        _bench.Find(Plug);

        Assert.Equal([0, 1], _bench.WritesTo("Flush"));
        Assert.Equal([Written, Tripped, Written], _bench.Story("Flush"));
        Assert.Equal("Alarm 1, plugging at P2..P3: Loss is up 20 %.", _bench.Journal.Single(entry => entry.Change == Tripped).Reason);
    }

    [Fact]
    public void A_trip_answers_only_to_its_own_line_kind_place_and_priority()
    {
        _bench.Find(Plug with { Line = "other", Location = "P1..P2" }, Priority.Critical);
        _bench.Find(Plug with { Kind = AlarmKind.Leak, Location = "P1..P2" }, Priority.Critical);
        _bench.Find(Plug, Priority.Critical);
        _bench.Find(Plug with { Location = "P1..P2" }, Priority.Medium);
        Assert.Equal(100, _bench.Plc["Speed"]);

        _bench.Find(Plug with { Location = "P1..P2" }, Priority.High);
        Assert.Equal(62.5, _bench.Plc["Speed"]);
    }

    [Fact]
    public void A_trip_on_one_segment_still_answers_when_a_lost_tap_joins_it_to_the_next()
    {
        _bench.Find(Plug with { Location = "P1..P3" }, Priority.High);

        Assert.Equal(62.5, _bench.Plc["Speed"]);
    }

    [Fact]
    public void A_trip_outlasts_its_finding_until_a_person_resets_it()
    {
        _bench.Find(Plug);
        _bench.Clear(Plug);
        _bench.Scan(100);
        Assert.Equal(1, _bench.Plc["Flush"]);
        Assert.Equal(["line"], _bench.TrippedLines);

        _bench.Reset("Flush");
        _bench.Scan();

        Assert.Empty(_bench.TrippedLines);
        Assert.Equal([0, 1, 0], _bench.WritesTo("Flush"));
        Assert.Equal("olena", _bench.Journal.Single(entry => entry.Change == Reset).User);
    }

    [Fact]
    public void A_reset_is_refused_while_the_finding_stands_though_its_input_is_lost()
    {
        _bench.Find(Plug);
        _bench.Link = SourceState.Lost;
        _bench.Scan(10);

        Assert.Contains("plugging alarm 1 has not cleared", Assert.Throws<ResetRefusedException>(() => _bench.Reset("Flush")).Message,
            StringComparison.Ordinal);
        Assert.Equal([0, 1], _bench.WritesTo("Flush"));
    }

    [Fact]
    public void An_override_releases_the_output_for_its_time_and_no_longer()
    {
        _bench.Find(Plug);
        _bench.Reset("Flush", Minute);
        _bench.Scan(58);
        _bench.Find(Plug);
        Assert.Equal(0, _bench.Plc["Flush"]);

        _bench.Find(Plug);
        Assert.Equal(1, _bench.Plc["Flush"]);
    }

    [Theory]
    [InlineData("P2..P3", true)]
    [InlineData("P1..P2", false)]
    public void An_override_covers_nothing_worse_or_newer_than_what_the_person_saw(string place, bool isWorse)
    {
        _bench.Find(Plug);
        _bench.Reset("Flush", Minute);
        _bench.Scan();

        _bench.Find(Plug with { Location = place }, isWorse ? Priority.High : Priority.Low);

        Assert.Equal([0, 1, 0, 1], _bench.WritesTo("Flush"));
    }

    [Fact]
    public void An_alarm_that_only_stands_for_want_of_input_neither_trips_nor_releases()
    {
        var bench = new ProtectionBench(In("off"));
        bench.Find(Plug);

        bench.Reload(In("armed"));
        bench.Scan(10);
        Assert.Empty(bench.WritesTo("Flush"));

        bench.Find(Plug);
        Assert.Equal([1], bench.WritesTo("Flush"));
    }

    [Fact]
    public void One_dead_instrument_does_not_hold_back_a_finding_made_without_it()
    {
        _bench.Plc["P1"] = double.NaN;

        _bench.Find(Plug);

        Assert.Equal(1, _bench.Plc["Flush"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Hiding_an_alarm_does_not_disarm_its_trip(bool isShelved)
    {
        var key = Plug with { Location = "P1..P2" };
        _bench.Find(key, Priority.High);
        var id = _bench.Alarms.FindPresent(key)!.Id;
        _ = isShelved ? _bench.Alarms.Shelve(id, Minute, "olena", "Known.") : _bench.Alarms.RemoveFromService(id, "olena", "Known.");
        _bench.Clear(key);
        _bench.Reset("Speed");
        _bench.Scan();

        _bench.Find(key, Priority.High);

        Assert.False(_bench.Alarms.FindPresent(key)!.IsShown);
        Assert.Equal([100, 62.5, 100, 62.5], _bench.WritesTo("Speed"));
    }

    [Fact]
    public void A_restart_asserts_a_latched_output_and_never_its_normal_value()
    {
        _bench.Find(Plug);
        _bench.Clear(Plug);

        _bench.Restart();
        _bench.Link = SourceState.Connecting;
        _bench.Scan(3);
        _bench.Link = SourceState.Delivering;
        _bench.Scan(3);

        Assert.Equal([0, 1, 1], _bench.WritesTo("Flush"));
    }

    [Theory]
    [InlineData("Flush:", "Rinse:", "Rinse")]
    [InlineData("s=Flush", "s=Rinse", "Flush")]
    public void A_latch_survives_a_new_name_or_a_new_node_for_its_output(string old, string changed, string output)
    {
        _bench.Find(Plug);
        _bench.Clear(Plug);

        _bench.Reload(PlantFile.Replace(old, changed, StringComparison.Ordinal).Replace("output: Flush", $"output: {output}", StringComparison.Ordinal));

        Assert.Equal(1, _bench.WritesTo(output)[^1]);
        Assert.True(_bench[output].Trip!.IsLatched);
    }

    [Fact]
    public void A_latch_survives_being_disarmed_and_armed_again()
    {
        _bench.Find(Plug);
        _bench.Clear(Plug);

        _bench.Reload(In("off"));
        _bench.Reload(In("advisory"));
        _bench.Reload(In("armed"));

        Assert.Equal([0, 1, 1], _bench.WritesTo("Flush"));
    }

    [Fact]
    public void A_trip_taken_out_of_the_plant_file_leaves_its_output_alone_and_says_so()
    {
        _bench.Find(Plug);

        _bench.Reload(PlantFile.Replace("- { when: plugging, output: Flush }", "", StringComparison.Ordinal));

        Assert.Equal([0, 1], _bench.WritesTo("Flush"));
        Assert.Contains("left as it was", _bench.Journal.Single(entry => entry.Change == Reset).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Advisory_records_what_it_would_have_written_and_writes_nothing()
    {
        var bench = new ProtectionBench(In("advisory"));

        bench.Find(Plug);
        bench.Find(Plug);
        bench.Clear(Plug);

        Assert.Empty(bench.Writes);
        Assert.Equal([(Advised, 1), (Advised, 0)], bench.Journal.Select(entry => (entry.Change, entry.Value!.Value)));
    }

    [Fact]
    public void Off_neither_writes_nor_records()
    {
        var bench = new ProtectionBench(In("off"));

        bench.Find(Plug);

        Assert.Empty(bench.Writes);
        Assert.Empty(bench.Journal);
    }

    [Fact]
    public void Arming_does_not_carry_out_advice_whose_finding_has_gone()
    {
        var bench = new ProtectionBench(In("advisory"));
        bench.Find(Plug);
        bench.Alarms.Clear(Plug);

        bench.Reload(In("armed"));

        Assert.Equal([0], bench.WritesTo("Flush"));
    }
}
