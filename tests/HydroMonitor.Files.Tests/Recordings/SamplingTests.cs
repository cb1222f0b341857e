using HydroMonitor.Files.Recordings;

namespace HydroMonitor.Files.Tests.Recordings;

public sealed class SamplingTests : RecordingTest
{
    [Fact]
    public void Data_faster_than_the_scan_is_thinned()
    {
        var fast = Truth().SelectMany(row =>
            Enumerable.Range(0, 5).Select(second => second == 0 ? row : new Row(row.Time.AddSeconds(second), [9, 9, 9, 9])));
        AssertReadsAs(Truth(), Save(Csv(fast.SkipLast(4))));
    }

    [Fact]
    public void Times_that_jitter_fall_on_their_scans()
    {
        var random = new Random(3);
        AssertReadsAs(Truth(500), Save(Csv(Truth(500), time => $"{time.AddSeconds((2 * random.NextDouble()) - 1):O}")));
    }

    [Fact]
    public void Data_slower_than_the_scan_slows_the_scan()
    {
        var logged = Truth(600).Where((_, scan) => scan % 12 == 0).ToArray();

        Assert.Contains("Scanned every 60 s", AssertReadsAs(logged, Save(Csv(logged))).Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void A_tag_slower_than_the_others_is_held_and_marked_so()
    {
        var truth = Truth(240);
        var logged = truth.Select((row, scan) => scan % 12 == 0 ? row : row.With(2, double.NaN));

        var outcome = AssertReadsAs(truth.Select((row, scan) => row.With(2, truth[scan / 12 * 12].Values[2])), Save(Csv(logged)));

        Assert.Equal(truth.Select((_, scan) => scan % 12 != 0), outcome.Scans.Select(scan => scan.Readings[2].Held));
        Assert.Contains("more slowly than the plant is scanned: PT101", outcome.Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void Uneven_rows_give_a_scan_each_so_that_a_spike_stays_one_reading()
    {
        var random = new Random(5);
        var truth = Truth(400).Where((_, scan) => scan % 4 == 0 || random.NextDouble() < 0.5).ToArray();

        Assert.Empty(AssertReadsAs(truth, Save(Csv(truth))).Remarks);
    }

    [Fact]
    public void A_gap_has_no_scans_and_is_reported()
    {
        Row[] truth = [.. Truth(), .. Truth(from: Start.AddHours(3).AddSeconds(200))];
        Assert.Contains("1 gap, 3.0 h in all", AssertReadsAs(truth, Save(Csv(truth))).Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_cell_of_a_periodic_log_is_missing_however_long_it_lasts()
    {
        var truth = Truth(300).Select((row, scan) => scan is 7 or > 100 ? row.With(2, double.NaN) : row).ToArray();
        AssertReadsAs(truth, Save(Csv(truth)));
    }

    [Fact]
    public void An_empty_cell_among_uneven_rows_is_not_held_for_ever()
    {
        var random = new Random(5);
        var rows = Truth(900).Select((row, scan) => scan > 500 ? row.With(2, double.NaN) : row).Where(_ => random.NextDouble() < 0.6);

        Assert.All(Read(Save(Csv(rows))).Rows.Where(row => row.Time > Start.AddSeconds(520 * 5)), row =>
            Assert.Equal(double.NaN, row.Values[2]));
    }

    [Fact]
    public void A_log_of_changes_is_held_through_a_stop_in_which_nothing_changes()
    {
        var truth = Truth(3000).Select((row, scan) => scan is >= 500 and < 2500 ? row with { Values = [0, 0, 0, 0] } : row).ToArray();
        Assert.Contains("logged on change", AssertReadsAs(truth, Save(Changes(truth))).Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void A_log_of_changes_that_falls_silent_on_a_running_line_has_a_gap()
    {
        Row[] truth = [.. Truth(200), .. Truth(200, Start.AddHours(3))];
        Assert.Contains("1 gap", AssertReadsAs(truth, Save(Changes(truth))).Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void A_lively_tag_that_stops_changing_is_left_for_the_engine_to_call_frozen()
    {
        var truth = Truth(600).Select((row, scan) => scan >= 300 ? row.With(2, 27.5) : row).ToArray();

        var last = AssertReadsAs(truth, Save(Changes(truth))).Scans[^1].Readings;

        Assert.Equal((true, false), (last[1].Held, last[2].Held));
    }

    [Fact]
    public void A_log_of_changes_that_also_writes_every_ten_minutes_is_held_in_between()
    {
        var truth = Truth(2000).Select((row, scan) => scan is >= 500 and < 1500 ? row with { Values = [0, 0, 0, 0] } : row).ToArray();
        AssertReadsAs(truth, Save(string.Concat(truth.Chunk(120).Select(Changes))));
    }

    [Fact]
    public void Nothing_is_held_after_the_logger_says_that_it_stopped()
    {
        Row[] before = [.. Truth().Select(row => row.With(1, 0))], after = Truth(from: Start.AddHours(1));
        var off = $"$RT_OFF$,{before[^1].Time:s},0\n";

        AssertReadsAs([.. before, .. after], Save(Changes(before) + off + Changes(after)));
    }

    [Fact]
    public void The_user_may_say_how_the_log_was_sampled()
    {
        var path = Save(Csv(Truth().Select((row, scan) => scan == 7 ? row.With(1, double.NaN) : row)));
        Options = new() { Sampling = Sampling.OnChange };
        AssertReadsAs(Truth(), path);

        Options = new() { Sampling = Sampling.Periodic };
        AssertReadsAs(Truth().Select((row, scan) => scan > 0 ? row.With(1, double.NaN) : row), Save(Changes(Truth())));
    }

    [Fact]
    public void Different_values_for_one_moment_are_reported()
    {
        var truth = Truth();
        var outcome = AssertReadsAs(truth, Save(Csv([truth[9].With(0, 11), .. truth])));

        Assert.Contains("different values for one moment 1 time, first at 2026-03-17T12:59:45Z", outcome.Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void Rows_whose_seconds_a_spreadsheet_dropped_are_spread_over_their_minute()
    {
        var truth = Truth(127, Start.AddSeconds(25));
        Assert.Contains(
            "no seconds", AssertReadsAs(truth, Save(Csv(truth, time => $"{time:M/d/yyyy H:mm}"))).Remarks, StringComparison.Ordinal);
    }

    private static string Changes(Row[] rows) => Lines(
    [
        "tag,time,value",
        .. rows.SelectMany((row, scan) => TagNames.Index()
            .Where(tag => scan == 0 || rows[scan - 1].Values[tag.Index] != row.Values[tag.Index])
            .Select(tag => $"{tag.Item},{row.Time:s},{row.Values[tag.Index]}")),
    ]);
}
