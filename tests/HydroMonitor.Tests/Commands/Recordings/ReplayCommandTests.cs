using System.Text;
using System.Text.RegularExpressions;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Commands.Recordings;

public sealed class ReplayCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_export_of_a_blockage_gives_one_alarm_with_its_place_and_the_same_each_time()
    {
        var result = await Cli.RunAsync("replay", Blockage.Plant, Blockage.Export, "--json");

        var alarm = Assert.Single(result.Json.GetProperty("alarms").EnumerateArray());
        Assert.Equal(
            "paste-1 plugging PT102..PT103", $"{alarm.GetProperty("line")} {alarm.GetProperty("kind")} {alarm.GetProperty("location")}");
        Assert.InRange(alarm.GetProperty("raised_at").GetDateTimeOffset(), Blockage.At(7, 12), Blockage.At(7, 17));
        Assert.Equal(1800, result.Json.GetProperty("rows").GetProperty("read").GetInt32());
        Assert.Contains("1,800 rows read, 0 skipped, 0 bad; 2 bad values.", result.Error, StringComparison.Ordinal);
        Assert.Equal(result, await Cli.RunAsync("replay", Blockage.Plant, Blockage.Export, "--json"));
    }

    [Fact]
    public async Task The_timeline_gives_the_evidence_and_the_action()
    {
        var result = await Cli.RunAsync("replay", Blockage.Plant, Blockage.Export);

        Assert.Matches(
            @"T07:1\d:\d\dZ  raised plugging at PT102\.\.PT103 on paste-1 \(\w+\)\s+PT102\.\.PT103 .* bar.*\s+Action: ",
            result.Output);
    }

    [Fact]
    public async Task A_recording_too_short_to_learn_from_does_not_pass_for_healthy()
    {
        var result = await Cli.RunAsync("replay", Blockage.Plant, Repository.Sample("exports/clean.csv"));

        Assert.Contains("paste-1 never finished learning", result.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("no such file", "absent.csv")]
    [InlineData("Give either")]
    [InlineData("Give either", "a.csv", "--from", "2026-03-02")]
    [InlineData("Did you mean '--json'", "a.csv", "--jsno")]
    [InlineData("must end in .html", "--report", "a.csv", "b.csv")]
    [InlineData("not a zone", "a.csv", "--time-zone", "Mars/Olympus")]
    [InlineData("not a time such as", "--from", "02/03/2026")]
    [InlineData("--from must be before --to", "--from", "2026-03-02", "--to", "2026-03-01")]
    [InlineData("no history in", "--from", "2020-03-02", "--data", "absent")]
    public async Task Bad_input_is_exit_2_with_its_cause_and_nothing_on_standard_output(string cause, params string[] arguments)
    {
        var result = await Cli.RunAsync(["replay", Blockage.Plant, .. arguments]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_report_stands_alone_with_its_plots_and_keeps_names_as_text()
    {
        var plant =
            _folder.Write("plant.yaml", Blockage.PlantText.Replace("paste-1:", "\"<script>x</script>\":", StringComparison.Ordinal));

        await Cli.RunAsync("replay", plant, Blockage.Export, "--report", _folder.PathOf("report.html"));

        var page = File.ReadAllText(_folder.PathOf("report.html"));
        Assert.Contains("<h2>Plugging at PT102..PT103 on &lt;script&gt;x&lt;/script&gt;</h2>", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("<script|(src|href)=\"(?!data:|#)", page);
        var firstPlot = Encoding.UTF8.GetString(Convert.FromBase64String(Regex.Match(page, "base64,([^\"]+)").Groups[1].Value));
        Assert.All(["Friction loss in PT102..PT103", "Measured", "Expected", "Raised"], text =>
            Assert.Contains(text, firstPlot, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_replay_that_fails_leaves_an_earlier_report_as_it_was()
    {
        var report = _folder.Write("report.html", "earlier");

        await Cli.RunAsync("replay", Blockage.Plant, "absent.csv", "--report", report);

        Assert.Equal([report], Directory.GetFiles(_folder.Path));
        Assert.Equal("earlier", File.ReadAllText(report));
    }

    [Fact]
    public async Task A_drafted_plant_file_finds_the_plug_as_it_stands_and_is_never_overwritten()
    {
        var plant = _folder.PathOf("plant.yaml");
        await Cli.RunAsync("init", Blockage.Export, "--output", plant);
        var again = await Cli.RunAsync("init", "--output", plant);

        var alarms = (await Cli.RunAsync("replay", plant, Blockage.Export, "--json")).Json.GetProperty("alarms");

        Assert.Equal(2, again.ExitCode);
        Assert.Equal("PT102..PT103", Assert.Single(alarms.EnumerateArray()).GetProperty("location").GetString());
    }

    [Fact]
    public async Task An_exported_recording_replays_to_the_same_alarms()
    {
        var exported = _folder.PathOf("clean.csv");
        await Cli.RunAsync("export", Blockage.Plant, Blockage.Export, "--output", exported);

        var (before, after) =
            (await Cli.RunAsync("replay", Blockage.Plant, Blockage.Export), await Cli.RunAsync("replay", Blockage.Plant, exported));

        Assert.StartsWith(
            "time,FT101 [m3/h],FT102 [m3/h],DT101 [kg/m3],XS101,PT101 [bar]", File.ReadAllText(exported), StringComparison.Ordinal);
        Assert.Equal(before.Output, after.Output);
    }

    [Fact]
    public async Task An_export_does_not_overwrite_what_it_reads()
    {
        var recording = _folder.Write("a.csv", "kept");

        var result = await Cli.RunAsync("export", Blockage.Plant, recording, "--output", recording);

        Assert.Equal((2, "kept"), (result.ExitCode, File.ReadAllText(recording)));
    }
}
