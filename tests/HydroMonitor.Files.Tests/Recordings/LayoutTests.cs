using HydroMonitor.Monitoring.Signals;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Files.Tests.Recordings;

public sealed class LayoutTests : RecordingTest
{
    [Theory]
    [InlineData("clean.csv")]
    [InlineData("ignition.csv")]
    [InlineData("pi-sheet.csv")]
    [InlineData("wincc-log.csv")]
    [InlineData("wincc-trend.csv")]
    [InlineData("sheet.xlsx")]
    [InlineData("date-and-time.xlsx")]
    public void Each_historians_export_gives_the_same_scans(string file)
    {
        PlantText = File.ReadAllText(Repository.Sample("plants/paste.yaml"));
        var first = new DateTime(2026, 3, 2, 6, 0, 0);

        AssertReadsAs(
            [
                new(first, [59.041, 60.377, 1800.7, 1, 28.474, 21.239, 7.926, 0.789]),
                new(first.AddSeconds(5), [60.068, 60.723, 1801.2, 1, 28.703, 21.361, 7.9976, 0.862]),
                new(first.AddSeconds(10), [60.355, 59.431, 1798.6, 1, 28.418, 21.124, 7.9793, 0.763]),
            ],
            Repository.Sample($"exports/{file}"));
    }

    [Fact]
    public void A_sheet_that_is_not_there_is_refused_with_those_that_are()
    {
        Options = new() { Table = new() { Sheet = "Trend" } };
        AssertRefused(Repository.Sample("exports/sheet.xlsx"), "'Trend'", "Notes, Data");
    }

    [Fact]
    public void A_long_log_may_be_grouped_by_tag_and_newest_first()
    {
        var truth = Truth(10_000);
        var rows = TagNames.SelectMany((tag, index) => truth.Reverse().Select(row => $"{row.Time:s},{tag},{row.Values[index]}"));

        AssertReadsAs(truth, Save(Lines(["DateTime,TagName,Value", .. rows])));
    }

    [Fact]
    public void Rows_in_no_order_are_put_in_order()
    {
        var (truth, shuffled) = (Truth(30_000), Truth(30_000));
        new Random(1).Shuffle(shuffled);

        Assert.DoesNotContain("on change", AssertReadsAs(truth, Save(Csv(shuffled))).Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void Several_files_may_overlap_and_come_in_any_order()
    {
        var truth = Truth(12_000);
        Assert.Empty(AssertReadsAs(truth, Save(Csv(truth[5000..])), Save(Csv(truth[..7000]))).Remarks);
    }

    [Fact]
    public void Each_tag_may_have_a_file_of_its_own() => AssertReadsAs(
        Truth(), [.. TagNames.Select((tag, index) =>
            Save(Lines([$"time,{tag}", .. Truth().Select(row => $"{row.Time:s},{row.Values[index]}")])))]);

    [Theory]
    [InlineData("Validity", "1", "0", "2", Quality.Bad)]
    [InlineData("Quality", "192", "0", "64", Quality.Uncertain)]
    [InlineData("Quality", "Good", "Bad_NotConnected", "Uncertain", Quality.Uncertain)]
    [InlineData("StatusCode", "0", "2147483648", "0x40000000", Quality.Uncertain)]
    public void A_logs_quality_is_read_by_its_own_codes(string heading, string good, string bad, string other, object ofOther)
    {
        var rows = Truth().SelectMany((row, scan) => TagNames.Select((tag, index) =>
            $"{tag};{row.Time:s};{row.Values[index]};{(index, scan) switch { (2, 5) => bad, (2, 6) => other, _ => good }}"));

        var scans = Read(Save(Lines([$"Tag;Time;Value;{heading}", .. rows]))).Scans;

        Assert.Equal([Quality.Good, Quality.Bad, (Quality)ofOther, Quality.Good], scans[4..8].Select(scan => scan.Readings[2].Quality));
    }

    [Fact]
    public void A_quality_column_may_follow_its_tags_column()
    {
        var rows = Truth().Select((row, scan) => $"{row.Time:s},{string.Join(',', row.Values)},{(scan == 5 ? "Bad" : "Good")}");
        AssertReadsAs(
            Truth().Select((row, scan) => scan == 5 ? row.With(3, double.NaN) : row), Save(Lines([Header + ",PT102 Quality", .. rows])));
    }

    [Fact]
    public void A_WinCC_log_may_have_commas_in_names_other_tags_and_a_sea_of_empty_rows()
    {
        PlantText = PlantText.Replace("unit: bar", "unit: bar, column: \"Druck, Pumpe\"", StringComparison.Ordinal);
        var truth = Truth(from: new(2026, 3, 2, 6, 0, 0));
        var rows = truth.SelectMany(row => new[] { "FT101", "XS101", "Druck, Pumpe", "PT102", "TT900" }.Select((tag, index) =>
            $"\"{tag}\";\"{row.Time:MM/dd/yyyy H:mm:ss}\";" + $"{row.Values[index % 4]};1;{row.Time.ToOADate() * 1e6:F4}".Replace('.', ',')));

        var outcome = AssertReadsAs(
            truth, Save(Lines(["VarName;TimeString;VarValue;Validity;Time_ms", .. rows, .. Enumerable.Repeat(";;;;", 200_000)])));

        Assert.Equal((160, 200_040, 0), outcome.Counts);
    }

    [Fact]
    public void Each_pair_of_a_trend_export_keeps_its_own_times()
    {
        var truth = Truth().Select((row, scan) => row.With(1, scan < 20 ? 1 : 0)).ToArray();
        Row[] switched = [truth[0], truth[20]];
        var rows = truth.Select((row, scan) => string.Join(';', TagNames.Select((_, index) =>
            (index == 1 ? switched.ElementAtOrDefault(scan) : row) is { } own
                ? $"{own.Time:yyyy/M/d H:mm:ss};{own.Values[index]}"
                : ";")) + ";;");

        AssertReadsAs(truth, Save(Lines([string.Join(';', TagNames.Append("TT900").Select(tag => $"{tag} Time;{tag} ValueY")), .. rows])));
    }

    [Theory]
    [InlineData("time,FT101,XS101,PT101 [kPa],PT102", "kPa", 100)]
    [InlineData("time,FT101,XS101,PT101 [HPA],PT102", "hPa", 1000)]
    [InlineData(Header + "\n,M3/HR,,KPA,KPA", "kPa", 100)]
    public void A_column_in_another_unit_is_converted_and_the_user_is_told(string header, string unit, double perBar)
    {
        var saved = Truth().Select(row => row.With(2, row.Values[2] * perBar));
        var outcome = AssertReadsAs(Truth(), Save(Csv(saved, header: header)));

        Assert.EndsWith($": PT101 is converted from {unit} to bar.", outcome.Remarks, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pH")]
    [InlineData("RPM")]
    public void A_name_below_a_title_may_be_spelled_like_a_unit(string name)
    {
        PlantText = $"tags: {{ {name}: {{}} }}\nmedia: {{ m: {{ model: learned }} }}\nlines: {{ one: {{ medium: m, ph: {name} }} }}";
        AssertReadsAs([new(Start, [7.5])], Save($"Shift export\ntime,{name}\n{Start:s},7.5\n"));
    }

    [Fact]
    public void A_column_of_another_quantity_is_refused() =>
        AssertRefused(Save(Csv(Truth(), header: "time,FT101,XS101,PT101 [degC],PT102")), "degC", "PT101 in bar");

    [Fact]
    public void A_missing_column_names_the_nearest_and_may_be_allowed()
    {
        var path = Save(Csv(Truth(), header: "time,FT101,XS101,PT101,PIT102"));
        AssertRefused(path, "no column 'PT102'", "nearest is 'PIT102'", "--allow-missing");

        Options = new() { AllowsMissing = true };
        Assert.Contains(
            "no good value of PT102",
            AssertReadsAs(Truth().Select(row => row.With(3, double.NaN)), path).Remarks,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Two_columns_that_fit_one_tag_are_refused() =>
        AssertRefused(Save(Csv(Truth(), header: "time,FT101,XS101,North/PT101,South/PT101")), "'North/PT101' and 'South/PT101'");

    [Fact]
    public void A_line_that_was_not_recorded_is_left_out_and_named()
    {
        PlantText = PlantText.Replace("media:", "  FT201: { unit: m3/h }\nmedia:", StringComparison.Ordinal) + "  two: { medium: paste, flow: FT201 }";

        var outcome = Read(Save(Csv(Truth())));

        Assert.Equal(["one"], outcome.Lines);
        Assert.Contains("no column in the recording: two", outcome.Remarks, StringComparison.Ordinal);
    }
}
