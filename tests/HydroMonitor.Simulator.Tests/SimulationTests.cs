using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Simulator.Scenarios;
using static System.TimeSpan;

namespace HydroMonitor.Simulator.Tests;

public sealed class SimulationTests
{
    public static TheoryData<string> Scenarios => [.. Scenario.All.Select(scenario => scenario.Name)];

    [Fact]
    public void A_seed_gives_the_same_readings_whichever_other_lines_run()
    {
        static double[] Readings(Simulation plant)
        {
            Scenario.Named("healthy").Begin(plant);
            return [.. plant.Run(FromHours(3)).Select(_ => plant["PT201"].Value)];
        }

        Assert.Equal(Readings(new(7, "coal-1")), Readings(new(7)));
        Assert.NotEqual(Readings(new(7, "coal-1")), Readings(new(8, "coal-1")));
    }

    [Fact]
    public void The_plant_offers_every_tag_of_its_plant_file()
    {
        var plant = new Simulation(1);

        var scan = plant.Run(FromSeconds(5)).Single();

        Assert.All(plant.Plant.Tags, tag => Assert.Equal((tag.Name, Quality.Good), (tag.Name, scan.Readings[tag.Index].Quality)));
    }

    [Theory]
    [InlineData("paste-1")]
    [InlineData("coal-1")]
    [InlineData("air-1")]
    [InlineData("fuel-1")]
    public void Operators_change_speed_flush_and_stop_a_line_and_never_harm_it(string name)
    {
        var plant = new Simulation(2, name);
        var line = plant.Lines[0];
        plant.Operate(line);

        var states = plant.Run(FromDays(2))
            .Select(_ => (line.Controls.IsRunning, line.Controls.IsFlushing, line.Controls.SetPoint.Value, line.Pressure,
                line.Stretches[0].BoreLost)).ToArray();

        Assert.Contains(states, state => !state.IsRunning);
        Assert.Contains(states, state => state.IsFlushing);
        Assert.True(states.Max(state => state.Value) - states.Min(state => state.Value) > line.Design.SpeedRange);
        Assert.InRange(states.Max(state => state.Pressure), 0, 0.85 * plant.Plant.Lines[0].Pump.MaxPressure!.Value);
        Assert.InRange(states.Max(state => state.BoreLost), 0, 0.001);
    }

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void Left_to_run_no_scenario_leaves_the_physically_possible(string name)
    {
        var scenario = Scenario.Named(name);
        var plant = new Simulation(1, scenario.Line ?? "air-1");
        scenario.Begin(plant);

        foreach (var _ in plant.Run(FromHours(6)))
        {
            Assert.InRange(plant.Lines[0].Flow, 0, 1.5 * plant.Lines[0].Design.Flow);
            Assert.InRange(plant.Lines[0].Pressure, -1e5, 1.1 * plant.Plant.Lines[0].Pump.MaxPressure!.Value);
        }
    }
}
