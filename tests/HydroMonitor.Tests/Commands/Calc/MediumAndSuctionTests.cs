using HydroMonitor.TestSupport;
using static HydroMonitor.Tests.Commands.Calc.Calculator;

namespace HydroMonitor.Tests.Commands.Calc;

public class MediumAndSuctionTests
{
    [Fact]
    public async Task Fuel_has_the_reference_density_stress_and_heating_value()
    {
        var answer = await AskAsync("medium media.yaml --medium fuel");

        answer.Has("density_kg_m3", 1187.94, 1e-5);
        answer.Has("heating_value_j_kg", 1000 * ((22_244.2 * 64.5 / 90) - (24.42 * 35.5)));
        answer.Rows("flow_curve").Single(row => row.Figure("shear_rate_1_s") == 9).Has("shear_stress_pa", 11.756, 1e-4);
        Assert.Empty(answer.Rows("warnings"));
    }

    // The three keys are within the 2 % that passes without a warning, though that density is 66.5 % by mass.
    [Fact]
    public async Task A_fuel_has_the_concentration_asked_for_though_its_stated_density_implies_another()
    {
        using var folder = new TemporaryFolder();
        var plant = folder.Plant(
            "model: coal-water, concentration: 64.5 %, density: 1195 kg/m3, solids_density: 1325 kg/m3, ash: 25 %, volatiles: 45 %, bimodality: 2",
            "route: [pipe: { length: 1 m, diameter: 100 mm }]");

        var answer = await AskAsync($"medium {plant} --concentration '67 %'");

        answer.Has("concentration", 0.67);
        answer.Has("yield_stress_pa", 16.81, 5e-4);
    }

    [Fact]
    public async Task The_operating_window_marks_what_is_breached()
    {
        var answer = await AskAsync("medium media.yaml --line fuel --ph 10 --flow '1 m3/h'");
        Assert.Equal(
            ["Shear rate 8V/D", "pH"],
            answer.Rows("operating_window").Where(row => !row.GetProperty("met").GetBoolean()).Select(row => row.Word("quantity")));
    }

    [Theory]
    [InlineData("kaolin", 20, 17.324555)] // (√10 + √1)²
    [InlineData("sludge", 50, 25.555556)]
    public async Task The_flow_curve_is_the_plant_files(string medium, double rate, double stress) =>
        (await AskAsync($"medium media.yaml --medium {medium}")).Rows("flow_curve")
        .Single(row => row.Figure("shear_rate_1_s") == rate).Has("shear_stress_pa", stress);

    [Theory]
    [InlineData("cement", "fine", 0.0408)]
    [InlineData("raw-coal", "coarse", 0.13)]
    public async Task Solids_that_settle_are_classed(string medium, string expected, double velocity)
    {
        var answer = await AskAsync($"medium media.yaml --medium {medium}");
        Assert.Equal(expected, answer.Word("particle_class"));
        answer.Has("settling_velocity_m_s", velocity);
    }

    [Fact]
    public async Task The_greatest_vacuum_is_the_sum_of_lift_losses_and_inertia()
    {
        var answer = await AskAsync("suction media.yaml --line raw-coal --flow '0.15 m3/s' --lift '3 m' --submergence '4 m' --ramp '5 s'");

        var (inlet, inertia) = (1.8 / 0.0081 * 0.0225 * 1100 * 9.80665, 1100 * 8 / (Math.PI * 0.0225) * 0.03);
        var layer = 0.32 / 0.0081 * Math.Pow(0.15 / (1 + Math.Sqrt(0.32 / 0.76)), 2) * 9806.65;
        answer.Has("inlet_drop_pa", inlet);
        answer.Has("vacuum_pa", (9806.65 * ((3 * 1.1) + (4 * 0.1))) + layer + inlet + inertia + answer.Figure("pipe_friction_pa"));
        answer.Warns("beyond the pump's max_vacuum");
    }

    // With a throat of half the bore, Bernoulli's drop at 10 m/s in air at two atmospheres is 2.4·(1600 − 100)/2.
    [Fact]
    public async Task A_Venturi_meter_in_compressed_air_gives_the_flow_of_free_air()
    {
        var answer = await AskAsync(
            "venturi --drop '1800 Pa' --bore '100 mm' --throat '50 mm' --pressure '101.325 kPa' --discharge-coefficient 1");
        answer.Has("velocity_m_s", 10);
        answer.Has("flow_m3_s", 20 * Math.PI * 0.0025);
    }
}
