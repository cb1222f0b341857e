using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using static HydroMonitor.Monitoring.Protection.ProtectionChange;
using static HydroMonitor.Monitoring.Tests.Protection.ProtectionBench;

namespace HydroMonitor.Monitoring.Tests.Protection;

public sealed class OutputTests
{
    private static readonly AlarmKey FlushFailed = new("line", AlarmKind.System, "output Flush");

    private readonly ProtectionBench _bench = new();

    [Theory]
    [InlineData(null, "Flush could not be set to 1. The write was refused.")]
    [InlineData(0.0, "Flush could not be set to 1. It reads back as 0.")]
    public void A_write_that_does_not_take_raises_an_alarm_and_is_tried_until_it_does(double? kept, string evidence)
    {
        _bench.Keeps = (name, value) => name == "Flush" ? kept : value;
        _bench.Find(Plug);
        _bench.Scan(5);
        var alarm = _bench.Alarms.FindPresent(FlushFailed)!;
        Assert.Equal((Priority.High, evidence), (alarm.Priority, alarm.Evidence.Text));

        _bench.Keeps = (_, value) => value;
        _bench.Scan(2);

        Assert.Equal(1, _bench.Plc["Flush"]);
        Assert.Null(_bench.Alarms.FindPresent(FlushFailed));
        Assert.Equal([Written, Tripped, Failed, Written], _bench.Story("Flush"));
    }

    [Fact]
    public void A_trip_that_cannot_reach_the_plc_fails_aloud_and_not_under_the_lost_link()
    {
        _bench.Link = SourceState.Lost;
        _bench.Find(new(null, AlarmKind.SourceLost, "plc"));

        _bench.Find(Plug);
        _bench.Scan();

        Assert.True(_bench.Alarms.FindPresent(FlushFailed)!.IsShown);
    }

    [Fact]
    public void Disarming_clears_the_alarm_of_a_failed_write()
    {
        _bench.Keeps = (_, _) => null;
        _bench.Find(Plug);
        _bench.Scan();
        Assert.NotNull(_bench.Alarms.FindPresent(FlushFailed));

        _bench.Reload(In("advisory"));

        Assert.Null(_bench.Alarms.FindPresent(FlushFailed));
    }

    [Theory]
    [InlineData(63, true)]
    [InlineData(62.500_004, true)]
    [InlineData(62.4, false)]
    [InlineData(64, false)]
    public void A_read_back_may_differ_by_the_rounding_of_the_nodes_type_and_no_more(double kept, bool agrees)
    {
        _bench.Keeps = (name, value) => name == "Speed" ? kept : value;

        _bench.Find(Plug with { Location = "P1..P2" }, Priority.High);

        Assert.Equal(agrees ? Written : Failed, _bench.Story("Speed")[^1]);
    }

    [Fact]
    public void Outputs_are_asserted_again_after_a_reconnect_and_left_alone_during_the_outage()
    {
        _bench.Find(Plug);
        var before = _bench.Writes.Count;

        _bench.Link = SourceState.Lost;
        _bench.Scan(10);
        Assert.Equal(before, _bench.Writes.Count);
        _bench.Link = SourceState.Delivering;
        _bench.Scan(10);

        Assert.Equal([0, 1, 1], _bench.WritesTo("Flush"));
        Assert.Equal([100, 100], _bench.WritesTo("Speed"));
    }

    [Fact]
    public void An_output_that_the_plc_forgets_with_no_break_in_the_link_is_asserted_again()
    {
        _bench.Find(Plug);

        _bench.Plc["Flush"] = 0;
        _bench.Scan(10);

        Assert.Equal([0, 1, 1], _bench.WritesTo("Flush"));
        Assert.Equal("Asserted again: the PLC held 0.", _bench.Journal[^1].Reason);
    }

    [Fact]
    public void The_heartbeat_counts_each_scan_round_its_range_and_is_journaled_once()
    {
        _bench.Scan(4);

        Assert.Equal([1, 2, 3, 1, 2], _bench.WritesTo("Beat"));
        Assert.Equal([Written], _bench.Story("Beat"));
    }

    [Fact]
    public void A_heartbeat_with_no_range_toggles()
    {
        var bench = new ProtectionBench(PlantFile.Replace(", range: { min: 1, max: 3 }", "", StringComparison.Ordinal));

        bench.Scan(3);

        Assert.Equal([1, 0, 1, 0], bench.WritesTo("Beat"));
    }

    [Fact]
    public void The_heartbeat_stops_while_nothing_of_the_line_can_be_read()
    {
        _bench.Plc["FT"] = _bench.Plc["P1"] = _bench.Plc["P2"] = _bench.Plc["P3"] = double.NaN;

        _bench.Scan(5);

        Assert.Equal([1], _bench.WritesTo("Beat"));
    }

    [Theory]
    [InlineData(36, 10)]
    [InlineData(360, 30)]
    [InlineData(double.NaN, -1)]
    public void A_signal_is_published_in_its_outputs_unit_and_within_its_range(double cubicMetresPerHour, double litresPerSecond)
    {
        (_bench.RunsEngine, _bench.Plc["FT"]) = (true, 18);
        _bench.Scan(10);

        _bench.Plc["FT"] = cubicMetresPerHour;
        _bench.Scan(600);

        Assert.Equal(litresPerSecond, _bench.Plc["Shown"], tolerance: 0.01);
    }

    [Fact]
    public void A_steady_signal_is_not_written_over_and_over()
    {
        _bench.RunsEngine = true;
        _bench.Scan(20);
        var before = _bench.WritesTo("Shown").Length;

        _bench.Scan(20);

        Assert.Equal(before, _bench.WritesTo("Shown").Length);
        Assert.Equal(10, _bench.Plc["Shown"], tolerance: 0.01);
    }
}
