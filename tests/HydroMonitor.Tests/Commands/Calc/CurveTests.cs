using System.Xml.Linq;
using HydroMonitor.TestSupport;
using static HydroMonitor.Tests.Commands.Calc.Calculator;

namespace HydroMonitor.Tests.Commands.Calc;

public sealed class CurveTests : IDisposable
{
    private const double Metre = 9806.65;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // With next to no friction the line needs its lift: 50·n² − 20·(Q/100)² = 30.
    [Theory]
    [InlineData("100 %", 100)]
    [InlineData("90 %", 72.457)]
    public async Task The_pump_runs_where_its_curve_meets_the_line(string speed, double flow)
    {
        var answer = await AskAsync($"curve {Lift(30, "quadratic_drop: 20 m")} --speed '{speed}'");

        Assert.Equal("stable", answer.Word("status"));
        answer.Has("flow_m3_s", flow / 3600, 1e-4);
        answer.Has("shaft_power_w", 30 * Metre * flow / 3600 / 0.8, 1e-4);
    }

    [Fact]
    public async Task A_trimmed_impeller_follows_Kapustins_exponents()
    {
        var flow = 100 * Math.Pow(0.9, 1.6) * Math.Sqrt((50 - (30 / Math.Pow(0.9, 2.5))) / 20) / 3600;
        (await AskAsync($"curve {Lift(30, "quadratic_drop: 20 m")} --trim '90 %'")).Has("flow_m3_s", flow, 1e-4);
    }

    [Fact]
    public async Task No_crossing_is_reported_as_such()
    {
        var answer = await AskAsync($"curve {Lift(60, "quadratic_drop: 20 m")} --plot '{_folder.PathOf("curves.png")}'");

        Assert.Equal("no-crossing", answer.Word("status"));
        Assert.True(answer.IsNull("flow_m3_s"));
        answer.Warns("at every flow the line needs more than the pump gives");
        Assert.True(File.Exists(_folder.PathOf("curves.png")));
    }

    // 50 + 20x − 20x² = 53.2 at x = 0.2 and 0.8.
    [Fact]
    public async Task Two_crossings_are_reported_as_surge()
    {
        var answer = await AskAsync($"curve {Lift(53.2, "linear_drop: -20 m, quadratic_drop: 20 m")}");

        Assert.Equal("surge", answer.Word("status"));
        answer.Warns("The curves cross at 20.0 m3/h and 80.0 m3/h.");
    }

    [Fact]
    public async Task A_crossing_below_the_deposit_velocity_is_not_called_stable() =>
        Assert.Equal("deposits", (await AskAsync("curve media.yaml --line raw-coal --trim '90 %'")).Word("status"));

    [Fact]
    public async Task A_piston_pump_gives_its_delivery_and_the_plot_holds_all_three_charts()
    {
        var answer = await AskAsync($"curve paste.yaml --flow '60 m3/h' --plot '{_folder.PathOf("line.svg")}'");

        answer.Has("pressure_pa", 2_668_788);
        var text = XDocument.Load(_folder.PathOf("line.svg")).Root!.Value;
        Assert.All(["system and pump", "Hydraulic grade line", "Velocity across the 150 mm pipe"], title =>
            Assert.Contains(title, text, StringComparison.Ordinal));
    }

    private string Lift(double height, string drops) => _folder.Plant(
        "model: newtonian, density: 1000 kg/m3, viscosity: 1 mPa.s",
        $"pump: {{ efficiency: 80 %, curve: {{ shutoff_head: 50 m, flow: 100 m3/h, {drops} }} }}, "
        + $"route: [pipe: {{ length: 60 m, diameter: 3 m, rise: {height} m }}]");
}
