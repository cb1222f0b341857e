using System.Globalization;
using HydroMonitor.Files.Tables;

namespace HydroMonitor.Files.Tests.Recordings;

public sealed class TimeTests : RecordingTest
{
    private static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
    private static readonly DateTime SecondOfMarch = new(2026, 3, 2, 6, 0, 0, DateTimeKind.Utc);

    // Berlin's clocks go back from 03:00 to 02:00 at 01:00 UTC.
    private static readonly Row[] EndOfSummer = Truth(2000, new(2026, 10, 24, 23, 45, 0, DateTimeKind.Utc));

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm:ss")]
    [InlineData("yyyy-MM-dd HH:mm:ss.fff")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.fffffff+00:00")]
    [InlineData("yyyy/M/d H:mm:ss")]
    [InlineData("dd.MM.yyyy HH:mm:ss")]
    [InlineData("dd/MM/yy HH:mm:ss")]
    [InlineData("M/d/yyyy h:mm:ss tt")]
    [InlineData("dd-MMM-yy HH:mm:ss")]
    [InlineData("d 'März' yyyy HH.mm.ss")]
    [InlineData("'\"'ddd, MMMM d, yyyy HH:mm:ss 'GMT\"'")]
    [InlineData("yyyy年M月d日 HH:mm:ss")]
    [InlineData("yyyyMMddTHHmmssZ")]
    [InlineData("yyyyMMddHHmmss")]
    public void A_time_may_be_spelled(string format) => AssertReadsAs(Truth(), Save(Csv(Truth(), Spelled(format))));

    [Theory]
    [InlineData("Date,Time", "dd/MM/yyyy,HH:mm:ss")]
    [InlineData("Time,Date", "h:mm:ss tt,yyyy-MM-dd")]
    [InlineData("Date,Time", "yyyy-MM-dd 00:00:00,HH:mm:ss")]
    public void Date_and_time_may_have_a_column_each(string headings, string format) =>
        AssertReadsAs(Truth(), Save(Csv(Truth(), Spelled(format), headings + Header[4..])));

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    [InlineData(1_000_000_000)]
    public void A_count_since_1970_is_UTC_whatever_the_plants_zone(long perSecond)
    {
        PlantText += "time_zone: Europe/Berlin";
        AssertReadsAs(Truth(), Save(Csv(Truth(), time => $"{new DateTimeOffset(time).ToUnixTimeSeconds() * perSecond}")));
    }

    [Fact]
    public void A_spreadsheets_count_of_days_is_a_time() => AssertReadsAs(Truth(), Save(Csv(Truth(), time => $"{time.ToOADate():F6}")));

    [Fact]
    public void A_time_with_no_zone_is_in_the_plants_and_one_with_an_offset_keeps_it()
    {
        PlantText += "time_zone: Europe/Berlin";
        AssertReadsAs(Truth(), Save(Csv(Truth(), time => $"{time.AddHours(1):s}")));
        AssertReadsAs(Truth(), Save(Csv(Truth(), time => $"{time.AddHours(-3.5):s}-03:30")));
        AssertReadsAs(Truth(), Save(Csv(Truth(), time => $"{time:s}", "Time UTC" + Header[4..])));
    }

    [Fact]
    public void Day_against_month_with_nothing_to_settle_it_needs_the_option()
    {
        var truth = Truth(from: SecondOfMarch);
        var path = Save(Csv(truth, Spelled("MM/dd/yyyy HH:mm:ss")));
        AssertRefused(path, ":2:", "3 February 2026 or 2 March 2026", "--date-order dmy or --date-order mdy");

        Options = new() { DateOrder = DateOrder.Mdy };
        AssertReadsAs(truth, path);
    }

    [Theory]
    [InlineData("MM/dd/yyyy HH:mm:ss")]
    [InlineData("dd/MM/yyyy HH:mm:ss")]
    public void Midnight_settles_day_against_month_however_late_it_comes(string format)
    {
        var truth = Truth(3000, SecondOfMarch.AddHours(14));
        AssertReadsAs(truth, Save(Csv(truth, Spelled(format))));
    }

    [Fact]
    public void A_later_file_settles_day_against_month_for_an_earlier_one()
    {
        var (early, late) = (Truth(from: SecondOfMarch), Truth());
        AssertReadsAs([.. early, .. late], Save(Csv(early, Spelled("M/d/yyyy H:mm:ss"))), Save(Csv(late, Spelled("M/d/yyyy H:mm:ss"))));
    }

    [Fact]
    public void Dots_put_the_day_first() =>
        AssertReadsAs(Truth(from: SecondOfMarch), Save(Csv(Truth(from: SecondOfMarch), Spelled("dd.MM.yyyy HH:mm:ss"))));

    [Fact]
    public void A_short_year_in_front_is_not_taken_for_a_day() =>
        AssertRefused(Save(Csv(Truth(from: SecondOfMarch), Spelled("yy/MM/dd HH:mm:ss"))), "--date-order ymd");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_repeated_hour_is_told_apart_by_the_order_of_the_rows(bool isNewestFirst)
    {
        PlantText += "time_zone: Europe/Berlin";
        AssertReadsAs(EndOfSummer, Save(Csv(isNewestFirst ? EndOfSummer.Reverse() : EndOfSummer, InBerlin)));
    }

    [Theory]
    [InlineData(500)]
    [InlineData(900)]
    [InlineData(1200)]
    public void A_file_may_begin_or_end_in_either_pass_of_the_repeated_hour(int cut)
    {
        PlantText += "time_zone: Europe/Berlin";
        AssertReadsAs(EndOfSummer, Save(Csv(EndOfSummer[..cut], InBerlin)), Save(Csv(EndOfSummer[cut..], InBerlin)));
    }

    [Fact]
    public void A_repeated_hour_that_the_plants_zone_lacks_needs_the_option()
    {
        var path = Save(Csv(EndOfSummer, InBerlin));
        AssertRefused(path, ":902:", "--time-zone");

        Options = new() { TimeZone = Berlin };
        AssertReadsAs(EndOfSummer, path);
    }

    [Fact]
    public void The_hour_left_out_in_spring_is_no_gap()
    {
        PlantText += "time_zone: Europe/Berlin";
        var truth = Truth(from: new(2026, 3, 29, 0, 59, 0, DateTimeKind.Utc));
        Assert.Empty(AssertReadsAs(truth, Save(Csv(truth, InBerlin))).Remarks);
    }

    [Fact]
    public void Elapsed_time_and_the_time_of_day_need_a_start()
    {
        var truth = Truth(from: Start.AddHours(11));
        var elapsed = Save(Csv(truth, time => $"{(time - truth[0].Time).TotalMilliseconds}", "Time [ms]" + Header[4..]));
        var clock = Save(Csv(truth, Spelled("HH:mm:ss")));
        AssertRefused(elapsed, "--start");
        AssertRefused(clock, "--start");

        Options = new() { Start = truth[0].Time };
        AssertReadsAs(truth, elapsed);
        AssertReadsAs(truth, clock);
    }

    [Theory]
    [InlineData("Time [MIN]", 60)]
    [InlineData("Time (minutes)", 60)]
    [InlineData("Time [msec]", 1e-3)]
    [InlineData("time_us", 1e-6)]
    [InlineData("time_ns", 1e-9)]
    [InlineData("Elapsed", 1)]
    public void Elapsed_time_is_counted_in_the_unit_of_its_heading(string heading, double seconds)
    {
        Options = new() { Start = Start };
        Assert.Empty(AssertReadsAs(Truth(), Save(Csv(Truth(), time => $"{(time - Start).TotalSeconds / seconds:F6}", heading + Header[4..]))).Remarks);
    }

    [Fact]
    public void Elapsed_time_in_an_unknown_unit_is_taken_as_seconds_and_the_user_is_told()
    {
        Options = new() { Start = Start };
        var outcome = AssertReadsAs(Truth(), Save(Csv(Truth(), time => $"{(time - Start).TotalSeconds}", "Time [cycles]" + Header[4..])));

        Assert.Contains("'cycles' is not a known unit of time", outcome.Remarks, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2026-02-30 10:00:00")]
    [InlineData("2026-03-17 25:00:00")]
    [InlineData("1601-01-01 00:00:00")]
    [InlineData("9999-12-31 23:59:59")]
    [InlineData("########")]
    public void A_row_with_an_impossible_time_is_counted_as_bad(string time) =>
        Assert.Equal((40, 0, 1), AssertReadsAs(Truth(), Save(Csv(Truth()) + $"{time},60,1,28,2100\n")).Counts);

    private static Func<DateTime, string> Spelled(string format) => time => time.ToString(format, CultureInfo.InvariantCulture);

    private static string InBerlin(DateTime time) => $"{TimeZoneInfo.ConvertTimeFromUtc(time, Berlin):s}";
}
