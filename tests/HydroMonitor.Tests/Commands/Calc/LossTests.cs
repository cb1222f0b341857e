using HydroMonitor.TestSupport;
using static HydroMonitor.Tests.Commands.Calc.Calculator;

namespace HydroMonitor.Tests.Commands.Calc;

public sealed class LossTests : IDisposable
{
    private const string Paste = "loss paste.yaml --line paste-1 --flow '60 m3/h'";
    private const string Bingham = "model: bingham, density: 1800 kg/m3, yield_stress: 40 Pa, plastic_viscosity: 0.15 Pa.s";

    // The pipe's radius to the fourth, and the flow in m³/s.
    private const double R4 = 0.075 * 0.075 * 0.075 * 0.075, Q = 60.0 / 3600;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_paste_line_loses_the_reference_pressure_and_has_a_plug()
    {
        var answer = await AskAsync(Paste);

        Assert.Equal(2_668_788, answer.Figure("pressure_drop_pa"), 0.5);
        answer.Has("velocity_m_s", 0.9431404);
        answer.Has("plug_radius_m", 2 * 40 / 1494.031);
        Assert.Equal("laminar", answer.Word("regime"));
        Assert.True(answer.IsNull("critical_velocity_m_s"));
        Assert.Empty(answer.Rows("warnings"));
        answer.Rows("elements")[1].Has("friction_pa", 600 * 1494.031);
        answer.Rows("elements")[2].Has("static_head_pa", -5 * 1800 * 9.80665);
    }

    [Fact]
    public async Task The_table_gives_every_figure_its_unit()
    {
        var result = await RunAsync(Paste);
        Assert.Matches(@"Pressure drop +26\.69 bar", result.Output);
        Assert.Matches(@"pipe 600 m x 150 mm │ +19\.83 │ +8\.964 │", result.Output);
    }

    [Fact]
    public async Task The_sites_display_units_change_the_table_and_never_the_JSON()
    {
        var plant = _folder.Plant(Bingham, "route: [pipe: { length: 100 m, diameter: 150 mm }]", "display_units: { pressure: psi }");
        Assert.Matches(@"Pressure drop +21\.67 psi", (await RunAsync($"loss {plant} --flow '60 m3/h'")).Output);
        (await AskAsync($"loss {plant} --flow '60 m3/h'")).Has("pressure_drop_pa", 149_403.1);
    }

    [Fact]
    public async Task A_settling_slurry_has_Durands_loss_and_a_margin_to_Wilsons_velocity()
    {
        var answer = await AskAsync("loss suction.yaml --flow '530.14376 m3/h'");

        answer.Has("pressure_drop_pa", (700 * 534.75) + (8 * 1100 * 9.80665), 1e-5);
        answer.Has("critical_velocity_m_s", 1.439, 5e-4);
        answer.Has("velocity_margin", (3 / 1.439) - 1, 1e-3);
        Assert.Equal("turbulent", answer.Word("regime"));
    }

    [Fact]
    public async Task The_pipe_nearest_to_depositing_speaks_for_the_line()
    {
        var plant = _folder.Plant(
            "model: settling, density: 1100 kg/m3, solids_density: 1500 kg/m3, particle_size: 2 mm",
            "route: [pipe: { length: 9 m, diameter: 100 mm }, pipe: { length: 9 m, diameter: 250 mm }]");

        var answer = await AskAsync($"loss {plant} --flow '176.7146 m3/h'");

        answer.Has("velocity_m_s", 1);
        answer.Warns("Velocity 1 m/s is outside the range of Durand's correlation (at least 1.439 m/s)");
    }

    [Theory]
    [InlineData("pneumatic.yaml --flow '450 m3/h' --solids-rate '2 t/h'", "Rizk")]
    [InlineData("media.yaml --line cement", "Kril and Chaltsev")]
    public async Task A_pneumatic_line_says_where_its_saltation_velocity_came_from(string question, string method) =>
        Assert.Equal(method, (await AskAsync($"loss {question}")).Word("critical_velocity_method"));

    [Theory]
    [InlineData("red-mud", "60 m3/h", 132_399.8)]
    [InlineData("polymer", "28.274334 m3/h", 4000 * 2 * 10)] // τw = K·(5/4·80)^½
    [InlineData("water", "28.274334 m3/h", 98_066.5 + (0.020327 * 2000 * 500))] // Re 1e5, ε/D 5e-4
    public async Task Each_model_in_the_plant_file_gives_its_own_loss(string line, string flow, double drop) =>
        (await AskAsync($"loss media.yaml --line {line} --flow '{flow}'")).Has("pressure_drop_pa", drop, 1e-5);

    [Fact]
    public async Task Compare_sets_the_methods_side_by_side()
    {
        var answer = await AskAsync($"{Paste} --compare");
        var methods = answer.Rows("methods").ToDictionary(row => row.Word("method")!);

        methods["exact"].Has("friction_pa", 1550 * 1494.031);
        methods["linear"].Has("friction_pa", 1550 * ((2 * 1.2638 * 40 / 0.075) + (8.0136 * 0.15 * Q / (Math.PI * R4))));
        methods["truncated"].Has("friction_pa", 1550 * ((8 * 40 / (3 * 0.075)) + (8 * 0.15 * Q / (Math.PI * R4))));
        Assert.InRange(methods["modernised"].Figure("friction_difference"), -0.12, -0.01);
        Assert.Equal("yield", answer.Word("governing_term"));
        answer.Warns("The layered method needs --layer-k");
    }

    [Fact]
    public async Task The_layered_methods_k_is_fitted_to_a_measurement_and_gives_it_back()
    {
        var k = (await AskAsync($"{Paste} --compare --measured '24 bar'")).Figure("layer_k_m_s");
        (await AskAsync($"{Paste} --method layered --layer-k '{k:R} m/s'")).Has("pressure_drop_pa", 24e5);
    }

    [Theory]
    [InlineData("paste.yaml --flow '900 m3/h' --method truncated", "Turbulent flow is outside the range of the comparison methods")]
    [InlineData("paste.yaml --flow '400 m3/h'", "above the pump's max_pressure of 45.0 bar")]
    [InlineData("paste.yaml --flow '60 m3/h' --density '1900 kg/m3'", "The flow curve is the one stated for 1800 kg/m3")]
    [InlineData("media.yaml --line fuel --concentration '70 %'", "Concentration 70 % is outside the range of Kapustin's regression (62 to 67 %)")]
    [InlineData("media.yaml --line fuel --flow '10 m3/h'", "Shear rate 8V/D 28.29 1/s is outside the operating window (8 to 20 1/s)")]
    [InlineData("pneumatic.yaml --flow '450 m3/h'", "No solids are fed")]
    public async Task Outside_a_range_the_answer_names_the_input_and_the_range(string question, string warning) =>
        (await AskAsync($"loss {question}")).Warns(warning);

    [Fact]
    public async Task A_line_that_would_run_slack_gives_the_pressure_to_reach_its_crest()
    {
        var plant = _folder.Plant(
            Bingham, "route: [pipe: { length: 100 m, diameter: 150 mm }, pipe: { length: 100 m, diameter: 150 mm, rise: -90 m }]");
        (await AskAsync($"loss {plant} --flow '60 m3/h'")).Warns("The pump must then give 1.49 bar to reach the crest.");
    }

    [Fact]
    public async Task A_learned_medium_is_refused_with_the_reason()
    {
        var result = await RunAsync(
            $"loss {_folder.Plant("model: learned", "route: [pipe: { length: 1 m, diameter: 1 m }]")} --flow '1 m3/h'");
        Assert.Equal(
            (2, "Medium 'm' is 'model: learned', which has no equations to calculate with."), (result.ExitCode, result.Error.Trim()));
    }
}
