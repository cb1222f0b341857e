using System.Text.RegularExpressions;
using HydroMonitor.Files.Drafts;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Files.Tests.Recordings;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Files.Tests.Drafts;

public sealed class PlantDraftTests : RecordingTest
{
    [Fact]
    public void The_template_is_valid_and_so_are_the_entries_that_it_offers()
    {
        var uncommented =
            Regex.Replace(PlantDraft.Template(), @"(?m)^( *)# (?= *(time_zone|sources|plc|sand|unknown|alarms|plugging|limit):)", "$1");

        Assert.Single(PlantReader.Parse(PlantDraft.Template()).Media);
        Assert.Equal(3, PlantReader.Parse(uncommented).Media.Count);
    }

    [Theory]
    [InlineData("ignition.csv")]
    [InlineData("pi-sheet.csv")]
    [InlineData("wincc-log.csv")]
    [InlineData("wincc-trend.csv")]
    [InlineData("sheet.xlsx")]
    public void Each_historians_export_gives_the_same_line(string file)
    {
        PlantText = Draft(Repository.Sample($"exports/{file}"));

        var line = Assert.Single(Plant.Lines);
        Assert.Equal(
            ("FT101", "FT102", "DT101", "XS101"), (line.Flow?.Name, line.OutletFlow?.Name, line.Density?.Name, line.Pump.Running?.Name));
        Assert.Equal(["PT101", "PT102", "PT103", "PT104"], line.Route.Taps.Select(tap => tap.Tag.Name));
        Assert.Equal(TimeSpan.FromSeconds(5), Plant.Scan);
    }

    [Theory]
    [InlineData("time,Flow (L/min),Pump on,\"Druck: \"\"Süd\"\" #1 {a} [bar]\",压力 [kPa]")]
    [InlineData("time,flow_m3_s,state,North/P.1,South/P.1")]
    [InlineData("time,null,=A1+B2,101a,*")]
    public void Any_heading_gives_a_draft_that_reads_its_own_recording(string header)
    {
        var path = Save(Csv(Truth(), header: header));

        PlantText = Draft(path);

        AssertReadsAs(Truth(), path);
    }

    [Fact]
    public void Loop_numbers_part_two_lines_and_taps_go_by_falling_pressure()
    {
        PlantText =
            Draft(Save("time,FT101,PT102,PT103,FT201,PT201\n2026-03-02 06:00:00,60,3,9,500,4\n2026-03-02 06:00:01,61,3.1,9.1,501,4.1\n"));

        Assert.Equal(
            ["FT101: PT103 PT102", "FT201: PT201"],
            Plant.Lines.Select(line => $"{line.Flow!.Name}: {string.Join(' ', line.Route.Taps.Select(tap => tap.Tag.Name))}"));
    }

    [Fact]
    public void A_unit_in_capitals_is_taken_as_written_and_not_guessed() =>
        Assert.Contains("PT101: { unit: psig }", Draft(Save(Csv(Truth(), header: "time,FT101,XS101,PT101 [PSIG],PT102"))), StringComparison.Ordinal);

    private static string Draft(string path) => PlantDraft.From(RecordingSurvey.Take([path], new()), "export.csv", zone: null);
}
