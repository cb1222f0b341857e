using System.Text.Json;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Commands.Fit;

public sealed class LineFitTests : IDisposable
{
    private static readonly string Plant = Repository.Sample("plants/paste.yaml");

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_range_of_flows_and_three_stops_give_the_paste_and_its_gel()
    {
        var answer = await FitAsync(
            new PasteRecording().Run(36, 42, 50, 65).Stop(0.5).Stop(2).Stop(6), "--plot", _folder.PathOf("fit.png"));

        Assert.Equal("bingham", answer.Word("model"));
        AssertThePaste(answer);
        answer.Has("gel_ultimate_factor", 4, 0.02);
        answer.Has("gel_time_constant_s", 7200, 0.03);
        Assert.Matches(@"gel: \{ ultimate_factor: (4|3\.9\d*|4\.0\d*), time_constant: (2|1\.9\d*|2\.0\d*) h \}", answer.Word("media"));
        Assert.True(File.Exists(_folder.PathOf("fit.png")));
    }

    [Fact]
    public async Task One_flow_determines_only_the_level_and_says_so()
    {
        var answer = await FitAsync(new PasteRecording().Run(50, 50));

        Assert.All(answer.Rows("fits"), fit => Assert.False(fit.GetProperty("determined").GetBoolean()));
        answer.Warns("the entry keeps the shape of the plant file's curve");
        answer.Warns("the recording holds no whole stop and restart. The plant file's is kept.");

        // At 50 Pa the flow is π·R³·τw/(4η)·(1 − 0.8 + 0.0432), and the entry must give that stress back.
        var flow = Math.PI * Math.Pow(0.075, 3) * 62.5 * 0.2432;
        var plant = _folder.Write("plant.yaml", $"version: 1\nsite: Test\n{answer.Word("media")}\n"
            + "lines:\n  l: { medium: tailings-paste, route: [pipe: { length: 1 m, diameter: 150 mm }] }");
        (await Cli.RunAsync("calc", "loss", plant, "--flow", $"{flow} m3/s", "--json")).Json.Has("friction_pa", 4 * 50 / 0.15, 0.002);
    }

    [Fact]
    public async Task Where_the_laws_fit_alike_the_paste_keeps_its_yield_stress()
    {
        var answer = await FitAsync(new PasteRecording().Run(44, 46, 48, 50));

        Assert.Equal("bingham", answer.Word("model"));
        answer.Warns("The data cannot tell power-law, with a yield stress of 0 Pa, from bingham");
    }

    [Fact]
    public async Task One_stop_keeps_the_stated_time_constant_and_an_unseen_one_counts_for_nothing()
    {
        var answer = await FitAsync(new PasteRecording().Run(36, 42, 65).Stop(2).Stop(5, isRecorded: false));

        Assert.Single(answer.Rows("restarts")).Has("gel_factor", 4 - (3 / Math.E), 0.02);
        Assert.True(answer.IsNull("gel_time_constant_s"));
        answer.Warns("cannot determine the gel's time constant");
    }

    [Fact]
    public async Task A_fouled_segment_is_named_and_can_be_left_out_by_place_or_by_time()
    {
        var recording = new PasteRecording().Run(36, 42, 65);
        recording.Fouling = 1.5;
        recording.Run(36, 42, 65);

        var answer = await FitAsync(recording);

        answer.Warns("Segment PT102..PT103 loses 25 % more than");
        answer.Warns("the medium or the pipe changed during the recording");
        AssertThePaste(await FitAsync(recording, "--segment", "PT101..PT102"));
        AssertThePaste(await FitAsync(recording, "--to", "2026-03-02T07:00"));
    }

    [Fact]
    public async Task The_period_is_read_in_the_zone_given_for_times_that_name_none()
    {
        var recording = new PasteRecording().Run(36, 42, 65);
        recording.Fouling = 1.5;
        recording.Run(36, 42, 65);

        AssertThePaste(await FitAsync(recording, "--time-zone", "Europe/Berlin", "--to", "2026-03-02T08:00"));
    }

    [Fact]
    public async Task A_period_that_misses_the_recording_is_named_as_the_cause()
    {
        var result = await Cli.RunAsync("fit", "line", Plant, _folder.Write("a.csv", new PasteRecording().Run(50).ToString()), "--from", "2027-01-01");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("nothing in the period that --from and --to give", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("FT101", "-9999")]
    [InlineData("DT101", "32767")]
    [InlineData("PT102", "-9999")]
    [InlineData("PT101", "32767")]
    public async Task The_number_with_which_a_PLC_marks_a_failure_is_no_reading(string tag, string mark)
    {
        var answer = await FitAsync(new PasteRecording().Run(36, 42).Fail(tag, mark, 42).Run(65).Stop(2).Fail(tag, mark, 50).Run(50));

        AssertThePaste(answer);
        answer.Has("density_kg_m3", 1800);
        Assert.Single(answer.Rows("restarts"));
        Assert.DoesNotContain(answer.Rows("warnings"), warning => warning.GetString()!.Contains("Segment", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_learned_medium_is_fitted_from_one_tap_and_the_open_outlet()
    {
        var plant = _folder.Write("plant.yaml", """
            version: 1
            site: Test
            scan: 5 s
            tags: { FT101: { unit: m3/h }, DT101: { unit: kg/m3 }, PT101: { unit: bar } }
            media: { m: { model: learned } }
            lines:
              l: { medium: m, flow: FT101, density: DT101, route: [tap: PT101, pipe: { length: 1550 m, diameter: 150 mm, rise: 20 m }] }
            """);
        var recording = _folder.Write("a.csv", new PasteRecording().Run(36, 42, 65).Stop(1).ToString());

        var answer = (await Cli.RunAsync("fit", "line", plant, recording, "--json")).Json;

        AssertThePaste(answer);
        Assert.DoesNotContain("gel", answer.Word("media"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(20, "holds no minute of steady flow")]
    [InlineData(400, "ran turbulent throughout")]
    public async Task A_recording_without_laminar_flow_is_refused(double wallStress, string cause)
    {
        var result = await Cli.RunAsync("fit", "line", Plant, _folder.Write("a.csv", new PasteRecording().Run(wallStress).ToString()));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    private static void AssertThePaste(JsonElement answer)
    {
        var bingham = answer.Rows("fits").Single(fit => fit.Word("model") == "bingham");
        bingham.Has("yield_stress_pa", PasteRecording.YieldStress, 0.01);
        bingham.Has("plastic_viscosity_pa_s", PasteRecording.Viscosity, 0.02);
    }

    private async Task<JsonElement> FitAsync(PasteRecording recording, params string[] options)
    {
        var result = await Cli.RunAsync(["fit", "line", Plant, _folder.Write("a.csv", recording.ToString()), "--json", .. options]);
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Json;
    }
}
