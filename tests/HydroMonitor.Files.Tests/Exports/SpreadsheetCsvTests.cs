using HydroMonitor.Files.Exports;

namespace HydroMonitor.Files.Tests.Exports;

public sealed class SpreadsheetCsvTests
{
    [Theory]
    [InlineData("=A1+PT1", "'=A1+PT1")]
    [InlineData("+North", "'+North")]
    [InlineData("-2 level", "'-2 level")]
    [InlineData(" @here", "' @here")]
    [InlineData("a;=1+1", "\"a;'=1+1\"")]
    [InlineData("007", "'007")]
    [InlineData("1-2", "'1-2")]
    [InlineData("1E5", "'1E5")]
    [InlineData("MAR1", "'MAR1")]
    [InlineData("true", "'true")]
    [InlineData("6\" line, north", "\"6\"\" line, north\"")]
    [InlineData("PT101..PT102", "PT101..PT102")]
    public void Text_stays_text(string text, string written)
    {
        using var output = new StringWriter();

        new SpreadsheetCsv(output).Text(text);

        Assert.Equal(written, output.ToString());
    }

    [Fact]
    public void Numbers_stay_numbers_and_what_is_unknown_is_empty()
    {
        using var output = new StringWriter();
        var csv = new SpreadsheetCsv(output);

        csv.Time(new DateTimeOffset(2026, 3, 2, 7, 0, 0, TimeSpan.FromHours(1)));
        Array.ForEach([-27.5, double.NaN, double.PositiveInfinity], value => csv.Number(value));
        csv.EndRow();

        Assert.Equal("2026-03-02T06:00:00Z,-27.5,,\r\n", output.ToString());
    }
}
