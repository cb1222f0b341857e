using System.Xml.Linq;
using HydroMonitor.Plots;

namespace HydroMonitor.Tests.Plots;

public class ChartTests
{
    [Fact]
    public void Text_is_set_in_the_embedded_font_whatever_the_machine_has()
    {
        using var chart = new Chart("Пульпопровод", "x", "y");
        using var other = new Chart("Трубопровод", "x", "y");

        Assert.Equal("DejaVu Sans", ScottPlot.Fonts.GetTypeface("A font that nobody has", bold: true, italic: false).FamilyName);
        Assert.NotEqual(Sheet.Png([chart], 400, 300), Sheet.Png([other], 400, 300));
    }

    [Fact]
    public void A_users_text_stays_text_in_an_SVG()
    {
        using var chart = new Chart("<script>&\u0001", "x", "y").Line("a \"line\"", [(0, 1), (1, 2)]);

        var texts = Texts(chart);

        Assert.Contains("<script>&", texts);
        Assert.Contains("a \"line\"", texts);
    }

    [Fact]
    public void A_missing_value_breaks_the_line_and_the_legend_names_it_once()
    {
        using var chart = new Chart("", "", "").Line("measured", [(0, 1), (1, 2), (2, double.NaN), (3, 1), (4, 2)]);

        Assert.Equal(2, chart.Plot.GetPlottables().Count());
        Assert.Single(Texts(chart), "measured");
    }

    [Fact]
    public void A_time_axis_shows_clock_times()
    {
        var noon = new DateTime(2026, 3, 4, 12, 0, 0).ToOADate();
        using var chart = new Chart("", "", "").UseTimeAxis().Line("p", [(noon - 0.1, 1), (noon + 0.1, 2)]).Mark("raised", noon);

        Assert.Contains("12:00", Texts(chart));
    }

    private static List<string> Texts(Chart chart) =>
        [.. XDocument.Parse(chart.Svg(900, 400)).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value.Trim())];
}
