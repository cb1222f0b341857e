using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;

namespace HydroMonitor.Files.Tests.Recordings;

/// <summary>The ways in which editors, spreadsheets and loggers save one and the same table.</summary>
public sealed class SavedFormTests : RecordingTest
{
    private static readonly Dictionary<string, Func<string, string>> Forms = new()
    {
        ["CRLF"] = text => Swap(text, "\n", "\r\n"),
        ["CR"] = text => Swap(text, "\n", "\r"),
        ["CR CR LF"] = text => Swap(text, "\n", "\r\r\n"),
        ["no last line end"] = text => text.TrimEnd(),
        ["semicolons"] = text => Swap(text, ",", ";"),
        ["tabs"] = text => Swap(text, ",", "\t"),
        ["bars"] = text => Swap(text, ",", "|"),
        ["a sep= line"] = text => "sep=;\n" + Swap(text, ",", ";"),
        ["decimal commas"] = text => Swap(Swap(text, ",", ";"), @"\.", ","),
        ["decimal commas in quotes"] = text => Swap(text, @"(\d+)\.(\d+)", "\"$1,$2\""),
        ["thousands commas"] = text => Swap(text, @",2(1\d\d(\.\d)?)\n", ",\"2,$1\"\n"),
        ["thousands points"] = text => Swap(Swap(Swap(text, ",", ";"), @"\.", ","), @";2(1\d\d)", ";2.$1"),
        ["thousands spaces"] = text => Swap(text, @",2(1\d\d)", ",2\u00A0$1"),
        ["exponents"] = text => Swap(text, @",28\.(\d+)", ",2.8$1E+01"),
        ["units in cells"] = text => Swap(text, @",(28\.\d+)", ",$1 bar"),
        ["units in cells, in capitals"] = text => Swap(text, @",(28\.\d+)", ",$1 BAR"),
        ["a switch in words"] = text => Swap(text, ",1,", ",TRUE,"),
        ["all in quotes"] = text => Swap(text, "([^,\n]+)", "\"$1\""),
        ["stray spaces"] = text => Swap(text, "([^,\n]+)", " $1\u00A0 "),
        ["a separator ending each row"] = text => Swap(text, "\n", ",\n"),
        ["an empty first column"] = text => Swap(text, "(.+\n)", ",$1"),
        ["a column of row numbers"] = text =>
            Lines(text.TrimEnd().Split('\n').Select((line, row) => $"{(row == 0 ? "" : $"{row}")},{line}")),
        ["a column of remarks"] = text => Swap(Swap(text, "(\\d\\d:.*)\n", "$1,\"6\"\" line, see\nlog\"\n"), "PT102", "PT102,Remark"),
        ["a stray quote"] = text => Swap(Swap(text, "(\\d\\d:.*)\n", "$1,6\" line\n"), "PT102", "PT102,Remark"),
        ["a title"] = text => "Shift export, north line\nExported:,2026-03-18 09:00\n\n" + text,
        ["comments above"] = text => "# logger 7\n# interval 5\n" + text,
        ["a units row"] = text => Swap(text, "PT102\n", "PT102\n,m³/h,-,bar,kPa\n"),
        ["descriptions above the names"] = text => "When,Feed flow,Pump,Pump outlet,Far end\n" + text,
        ["descriptions below the names"] = text => Swap(text, "PT102\n", "PT102\nWhen,Feed flow,Pump,Pump outlet,Far end\n"),
        ["units in headings"] = text => Swap(text, Header, "time (UTC),FT101 [m3/h],XS101,PT101 (bar),\"PT102, kPa\""),
        ["empty rows"] = text => Swap(text, "\n", "\n\n,,,,\n"),
        ["lower case"] = text => text.ToLowerInvariant(),
        ["dashes in names"] = text => Swap(text, "([A-Z])10", "$1-10"),
        ["a historian's paths"] = text => Swap(text, @"([A-Z]{2}10\d)", @"\\pi\Paste\$1.PV"),
        ["another order of columns"] = text => Swap(text, "(.+),(.+),(.+),(.+),(.+)", "$5,$3,$1,$4,$2"),
        ["the header repeated"] = text => Swap(text, "(2026-03-17T13:00:00)", $"\uFEFF{Header}\n$1"),
        ["rows repeated"] = text => Swap(text, "(2026-03-17T13:00.*\n)", "$1$1"),
        ["zeros left by a power cut"] = text => text + new string('\0', 300),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_file_reads_like_the_clean_one_with(string form)
    {
        var saved = Forms[form](Csv(Truth()));

        Assert.NotEqual(Csv(Truth()), saved);
        Assert.Equal(0, AssertReadsAs(Truth(), Save(saved)).Report.RowsBad);
    }

    [Theory]
    [InlineData("utf-8", true, "Druck Süd")]
    [InlineData("utf-16", true, "压力")]
    [InlineData("utf-16", false, "Druck Süd")]
    [InlineData("utf-16BE", true, "Давление")]
    [InlineData("utf-32", true, "Давление")]
    [InlineData("windows-1252", false, "Druck Süd")]
    [InlineData("windows-1251", false, "Давление")]
    [InlineData("gbk", false, "压力")]
    [InlineData("shift_jis", false, "圧力")]
    public void A_heading_is_found_in_any_encoding(string name, bool hasMark, string heading)
    {
        var encoding = Encodings.Named(name);
        PlantText = Swap(PlantText, "unit: bar", $"unit: bar, column: {heading}");

        AssertReadsAs(
            Truth(), Save([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Swap(Csv(Truth()), "PT101", heading))]));
    }

    [Fact]
    public void A_gzip_file_is_unpacked_whatever_its_name() => AssertReadsAs(Truth(), Save(Packed(Csv(Truth()))));

    [Fact]
    public void A_gzip_file_cut_short_is_refused() => AssertRefused(Save(Packed(Csv(Truth(5000)))[..^2000]), "cut short");

    [Fact]
    public void A_file_that_unpacks_past_the_limit_is_refused() =>
        AssertRefused(
            Save(Packed(Csv(Truth(2000)) + string.Concat(Enumerable.Repeat(new string(' ', 99_999) + "\n", 400)))), "limit of 300 times");

    [Fact]
    public void A_line_past_the_limit_is_refused() =>
        AssertRefused(Save(Csv(Truth()) + new string('7', 3 << 20)), ":42:", "1,048,576 characters");

    [Fact]
    public void A_row_with_too_many_columns_is_refused() => AssertRefused(Save(Header + new string(',', 60_000) + "\n"), "limit is 50,000");

    [Fact]
    public void A_quote_that_is_never_closed_is_refused_with_its_line() =>
        AssertRefused(Save(Swap(Csv(Truth()), "(13:00:00Z,)", "$1\"")), ":14:", "never closed");

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\n\n", "empty")]
    [InlineData(Header + "\n", "no row of times and numbers")]
    [InlineData("2026-03-17 12:00:00,1,1,2,3\n2026-03-17 12:00:05,1,1,2,3\n", "no header")]
    [InlineData("FT101,XS101,PT101,PT102\n60,1,28,2100\n", "--time-column")]
    [InlineData("\u0089PNG\r\n\u001a\n\0\0\0\rIHDR\0\0\u0001\u0001", "neither text nor")]
    [InlineData("PK\u0003\u0004 and no more", "damaged")]
    public void What_is_no_recording_is_refused_with_the_cause(string text, string cause) => AssertRefused(Save(text), cause);

    [Fact]
    public void A_comma_that_may_mark_decimals_or_thousands_needs_the_option()
    {
        var path = Save("time\tFT101\tXS101\tPT101\tPT102\n2026-03-17 12:59:00\t60\t1\t28,125\t2,100\n");
        AssertRefused(path, "'28,125'", "--decimal");

        Options = new() { Table = new() { DecimalMark = DecimalMark.Comma } };
        AssertReadsAs([new(Start, [60, 1, 28.125, 2.1])], path);
    }

    [Fact]
    public void Every_row_is_counted_as_read_skipped_or_bad()
    {
        var outcome = AssertReadsAs(Truth(), Save(Csv(Truth()) + "\n,,,,\nAverage,60.4,1,28.4,2120\n2026-03-17T13:02:20Z,60.1,1,2"));

        Assert.Equal((40, 2, 2), outcome.Counts);
        Assert.Contains(":44: the row is left out: 'Average' is not a time", outcome.Remarks, StringComparison.Ordinal);
        Assert.Contains(":45: the row is left out: it has fewer cells", outcome.Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void Decimal_commas_between_commas_are_refused_and_not_shifted() =>
        AssertRefused(Save(Swap(Csv(Truth()), @"\.", ",")), "more cells than the header");

    [Theory]
    [InlineData("I/O Timeout")]
    [InlineData("No Data")]
    [InlineData("#N/A")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    public void A_word_in_place_of_a_number_is_a_bad_value(string word)
    {
        var truth = Truth();
        truth[3] = truth[3].With(2, double.NaN);

        var outcome = AssertReadsAs(truth, Save(Swap(Csv(truth), ",,", $",{word},")));

        Assert.Equal(1, outcome.Report.BadValues);
        Assert.Contains($":5: PT101 is taken as bad, for '{word}'", outcome.Remarks, StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_header_in_another_order_is_refused() =>
        AssertRefused(
            Save(Csv(Truth()) + Csv(Truth(from: Start.AddHours(1)), header: "time,FT101,XS101,PT102,PT101")), ":42:", "two files");

    private static string Swap(string text, string pattern, string replacement) => Regex.Replace(text, pattern, replacement);

    private static byte[] Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
