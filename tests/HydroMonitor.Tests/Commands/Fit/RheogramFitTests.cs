using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Commands.Fit;

public sealed class RheogramFitTests : IDisposable
{
    // τ = 30 + 1.2·γ̇^0.6, to two decimals.
    private static readonly string Paste = Repository.Sample("rheograms/paste.csv");

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_law_that_made_the_data_ranks_first_with_its_parameters()
    {
        var answer = (await Cli.RunAsync("fit", "rheogram", Paste, "--json", "--plot", _folder.PathOf("fits.svg"))).Json;
        var fits = answer.Rows("fits");

        Assert.Equal(["herschel-bulkley", "casson", "bingham", "power-law"], fits.Select(fit => fit.Word("model")));
        fits[0].Has("yield_stress_pa", 30, 1e-3);
        fits[0].Has("consistency_pa_sn", 1.2, 2e-3);
        fits[0].Has("flow_index", 0.6, 1e-3);
        Assert.True(fits[0].IsNull("plastic_viscosity_pa_s") && fits[3].IsNull("yield_stress_pa"));
        Assert.Empty(answer.Rows("warnings"));
        Assert.Contains("Measured", File.ReadAllText(_folder.PathOf("fits.svg")), StringComparison.Ordinal);
    }

    // The reference gradient of this paste is 1323.998 Pa/m. The other laws miss its points by up to a tenth.
    [Theory]
    [InlineData("herschel-bulkley", 0.001)]
    [InlineData("casson", 0.05)]
    [InlineData("bingham", 0.15)]
    [InlineData("power-law", 0.15)]
    public async Task The_printed_entry_pastes_into_a_plant_file(string model, double tolerance)
    {
        var printed = (await Cli.RunAsync("fit", "rheogram", Paste, "--model", model, "--name", "mud", "--density", "1.5 t/m3")).Output;
        var entry = printed[printed.IndexOf("media:", StringComparison.Ordinal)..].ReplaceLineEndings("\n").Split("\n\n")[0];
        var plant = _folder.Write("plant.yaml",
            $"version: 1\nsite: Test\n{entry}\nlines:\n  l: {{ medium: mud, route: [pipe: {{ length: 1 m, diameter: 150 mm, rise: 1 m }}] }}");

        var loss = (await Cli.RunAsync("calc", "loss", plant, "--flow", "60 m3/h", "--json")).Json;

        loss.Has("friction_pa", 1323.998, tolerance);
        loss.Has("static_head_pa", 1500 * 9.80665);
    }

    // In a process of its own, because a workbook needs the code pages that reading any text would have registered.
    [Fact]
    public async Task A_workbook_is_read_as_the_first_file_of_a_run()
    {
        await using var program = new RunningProgram(["fit", "rheogram", Repository.Sample("rheograms/paste.xlsx")]);

        Assert.True(await program.ExitAsync() == 0, program.Output);
        await Eventually.True("it prints the entry", () => program.Output.Contains("yield_stress: 30 Pa", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_range_of_rates_leaves_out_wall_slip()
    {
        var slipping = _folder.Write("a.csv", File.ReadAllText(Paste) + "0.01,3\n0.1,11\n");

        (await Cli.RunAsync("fit", "rheogram", slipping, "--json")).Json.Warns("wall slip");
        var answer = (await Cli.RunAsync("fit", "rheogram", slipping, "--json", "--min-rate", "1 1/s")).Json;

        answer.Has("rows_left_out", 2);
        answer.Rows("fits")[0].Has("yield_stress_pa", 30, 1e-3);
    }

    [Fact]
    public async Task Data_that_determine_nothing_give_no_entry()
    {
        var answer = (await Cli.RunAsync("fit", "rheogram", _folder.Write("a.csv", "rate,stress\n100,50\n101,51\n102,49\n"), "--json")).Json;

        Assert.True(answer.IsNull("media"));
        answer.Warns("The data cannot determine these of bingham: yield stress, plastic viscosity.");
    }

    [Fact]
    public async Task Too_few_rates_are_refused_with_what_was_left_out()
    {
        var result = await Cli.RunAsync("fit", "rheogram", _folder.Write("a.csv", "rate,stress\n0,0\n1,5\n1,6\n2,7\n"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("3 or more shear rates, and it has 2", result.Error, StringComparison.Ordinal);
        Assert.Contains("1 row left out", result.Error, StringComparison.Ordinal);
    }
}
