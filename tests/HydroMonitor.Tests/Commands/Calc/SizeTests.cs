using static HydroMonitor.Tests.Commands.Calc.Calculator;

namespace HydroMonitor.Tests.Commands.Calc;

public class SizeTests
{
    // Solids of 2600 kg/m³ fill half of the volume of the 1800 kg/m³ paste, so 78 t/h is 60 m³/h.
    private const string Paste = "size paste.yaml --solids-density '2600 kg/m3' --throughput '78 t/h' --efficiency '80 %'";

    [Fact]
    public async Task Paste_is_sized_for_the_most_flow_in_the_plug_and_a_bore_that_the_pump_can_drive_is_named()
    {
        var answer = await AskAsync(Paste);

        answer.Has("flow_m3_s", 60.0 / 3600);
        answer.Has("bore_m", 2 * 0.865 * Math.Cbrt(60.0 / 3600 * 0.15 / 40));
        Assert.Equal("overpressure", answer.Word("fault"));
        answer.Has("standard_bore_m", 0.125);
        answer.Warns("there is no sweep");
    }

    [Fact]
    public async Task Power_energy_and_cost_follow_from_the_loss()
    {
        var watts = 2_668_788 * 60.0 / 3600 / (0.8 * 0.9);

        var answer = await AskAsync($"{Paste} --bore '150 mm' --price 0.2");

        answer.Has("shaft_power_w", watts);
        answer.Has("energy_kwh_t_km", watts / 1000 / 78 / 1.55);
        answer.Has("cost_per_tonne", 0.2 * watts / 1000 / 78);
    }

    [Theory]
    [InlineData("raw-coal --throughput '150 t/h'")]
    [InlineData("cement --throughput '5 t/h'")]
    public async Task Solids_that_settle_are_sized_for_a_margin(string question) =>
        (await AskAsync($"size media.yaml --line {question} --margin '20 %'")).Has("velocity_margin", 0.2, 1e-4);

    [Fact]
    public async Task The_sweep_holds_the_throughput_and_its_cheapest_row_does_not_deposit()
    {
        var answer = await AskAsync("size media.yaml --line raw-coal --throughput '90 t/h' --bore '300 mm'");
        var sweep = answer.Rows("sweep");

        Assert.All(sweep, row => row.Has("flow_m3_s", (25 / 1500.0) + (25 * ((1 / row.Figure("concentration")) - 1) / 1000)));
        Assert.Equal("deposits", sweep.MinBy(row => row.Figure("shaft_power_w")).Word("fault"));

        // At 12 % by volume it runs at 1.96 m/s; at 15 %, at 1.57 m/s, which is below Wilson's 1.63.
        answer.Has("cheapest_concentration", 0.12 * 1500 / 1060);
    }

    [Fact]
    public async Task Fuel_gives_the_heat_delivered_for_each_kilowatt_hour()
    {
        var answer = await AskAsync("size media.yaml --line fuel --throughput '0.645 kg/s'");
        answer.Has("heat_kwh_per_kwh", 1000 * ((22_244.2 * 64.5 / 90) - (24.42 * 35.5)) / answer.Figure("shaft_power_w"));
    }
}
