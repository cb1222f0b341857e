using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Simulator.Scenarios;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Simulator.Tests.Scenarios;

public sealed class ScenarioTests
{
    public static TheoryData<string> Names => [.. Scenario.All.Select(scenario => scenario.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Within_two_minutes_of_watching_the_first_alarm_is_the_one_that_the_manual_promises(string name)
    {
        var promised = File.ReadLines(Repository.PathOf("docs/demo.md")).Single(row => row.StartsWith($"| `{name}` |", StringComparison.Ordinal))
            .Split('|')[^2].Trim();

        var first = FirstAlarm(Scenario.Named(name), watched: TimeSpan.FromMinutes(2));

        var place = first?.Location is { } location && promised.Contains(" at ", StringComparison.Ordinal) ? $" at `{location}`" : "";
        Assert.Equal(promised.Split(',')[0], first is { } key ? $"`{key.Kind.Name()}`{place}" : "none");
    }

    private static AlarmKey? FirstAlarm(Scenario scenario, TimeSpan watched)
    {
        var plant = scenario.Line is null ? new Simulation(1) : new Simulation(1, scenario.Line);
        var engine = new Engine(plant.Plant, new AlarmManager());
        plant.Time.After(Simulation.CommissioningTime(plant.Plant), () => scenario.Begin(plant));
        foreach (var scan in plant.Commission().Concat(plant.Run(watched * scenario.Speed)))
        {
            engine.Evaluate(scan);
            if (engine.Alarms.TakeEvents() is [var raised, ..])
            {
                return raised.Alarm.Key;
            }
        }

        return null;
    }
}
