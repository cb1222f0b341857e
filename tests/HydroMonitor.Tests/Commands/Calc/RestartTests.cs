using HydroMonitor.TestSupport;
using static HydroMonitor.Tests.Commands.Calc.Calculator;

namespace HydroMonitor.Tests.Commands.Calc;

public sealed class RestartTests : IDisposable
{
    private const string Route = "route: [pipe: { length: 100 m, diameter: 150 mm }]";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_paste_line_has_the_reference_pressure_and_safe_stop_time()
    {
        var answer = await AskAsync("restart paste.yaml --line paste-1 --stopped '2 h'");

        Assert.Equal(3_632_713, answer.Figure("required_pressure_pa"), 0.5);
        Assert.Equal(3.698, answer.Figure("safe_stop_s") / 3600, 0.0005);
        Assert.True(answer.GetProperty("can_restart").GetBoolean());
        Assert.False((await AskAsync("restart paste.yaml --stopped '4 h'")).GetProperty("can_restart").GetBoolean());
    }

    // Fully gelled and cooled, this is the reference paste of 40 Pa and 0.15 Pa·s: 0.15/4^0.74 = 0.05377.
    [Theory]
    [InlineData("model: bingham, plastic_viscosity: 0.0537733 Pa.s")]
    [InlineData("model: herschel-bulkley, consistency: 0.0537733 Pa.s^n, flow_index: 1")]
    public async Task Regaining_the_flow_takes_the_aged_yield_stress_and_the_cooled_viscosity(string model)
    {
        var plant = _folder.Plant(
            $"{model}, density: 1800 kg/m3, yield_stress: 10 Pa, gel: {{ ultimate_factor: 4, time_constant: 1 h }}", Route);
        (await AskAsync($"restart {plant} --stopped '3 d' --flow '60 m3/h' --temperature '5 degC'"))
            .Has("regain_pressure_pa", 149_403.1, 1e-5);
    }

    [Fact]
    public async Task Cold_coal_water_fuel_is_stiffer_by_the_temperature_table()
    {
        var warm = await AskAsync("restart media.yaml --line fuel --stopped '1 h'");
        (await AskAsync("restart media.yaml --line fuel --stopped '1 h' --temperature '5 degC'"))
            .Has("yield_stress_pa", 2.86 * warm.Figure("yield_stress_pa"));
    }

    [Fact]
    public async Task The_safe_stop_time_is_null_when_unlimited_and_zero_when_there_is_none()
    {
        const string Paste =
            "model: bingham, density: 1800 kg/m3, yield_stress: 40 Pa, plastic_viscosity: 1 Pa.s, gel: { ultimate_factor: 2, time_constant: 1 h }";
        var strong = $"restart {_folder.Plant(Paste, $"pump: {{ max_pressure: 3 bar }}, {Route}")} --stopped '1 h'";
        Assert.True((await AskAsync(strong)).IsNull("safe_stop_s"));
        Assert.Matches("Safe stop time +unlimited", (await RunAsync(strong)).Output);

        (await AskAsync($"restart {_folder.Plant(Paste, $"pump: {{ max_pressure: 1 bar }}, {Route}")} --stopped '1 h'"))
            .Has("safe_stop_s", 0);

        var unknown = await RunAsync($"restart {_folder.Plant(Paste, Route)} --stopped '1 h'");
        Assert.DoesNotContain("unlimited", unknown.Output, StringComparison.Ordinal);
        Assert.Contains("so the safe stop time is not known", unknown.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_settling_slurry_gives_the_solids_left_and_the_flush_time_and_no_promise()
    {
        var volume = 700 * Math.PI * 0.125 * 0.125;

        var answer = await AskAsync("restart suction.yaml --stopped '2 h' --flow '0.1 m3/s'");

        answer.Has("solids_in_line_kg", volume * 0.2 * 1500);
        answer.Has("flush_time_s", volume / 0.1);
        Assert.True(answer.IsNull("can_restart"));
        answer.Warns("flush the line first");
    }
}
