using System.CommandLine;
using HydroMonitor.Demo;
using HydroMonitor.Files;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Simulator.Scenarios;

namespace HydroMonitor.Commands;

/// <summary><c>hydromonitor demo</c>: a simulated plant, and the whole service watching it.</summary>
internal static class DemoCommand
{
    private static readonly Bounds Speeds = new(0.1, 1000);

    private static IEnumerable<string> Names => Scenario.All.Select(scenario => scenario.Name);

    public static Command Create()
    {
        var scenario = new Option<string>("--scenario")
        {
            Description = $"What happens to the plant: {string.Join(", ", Names)}.",
            HelpName = "NAME",
            DefaultValueFactory = _ => "plug",
        };
        var speed = new Option<string?>("--speed")
        {
            Description =
                $"How many times faster than life the plant and the engine run, from {Speeds.Min} to {Speeds.Max}. Each scenario has its own default.",
            HelpName = "N",
        };
        var data = new Option<string?>("--data") { Description = "A folder in which to keep the demo's state. With none, nothing is kept.", HelpName = "DIR" };
        var (urls, database) = (Common.Urls(), Common.Database());
        var command = new Command("demo", "Run a simulated plant, and the whole service watching it.") { scenario, speed, urls, data, database };
        command.SetAction((parsed, cancellation) =>
        {
            var chosen = Find(parsed.GetRequiredValue(scenario));
            var run = new DemoRun(
                chosen, ReadSpeed(parsed.GetValue(speed)) ?? chosen.Speed, parsed.GetRequiredValue(urls), parsed.GetValue(data),
                parsed.ConnectionString(database));
            return run.RunAsync(parsed.Output(), cancellation);
        });
        return command;
    }

    private static Scenario Find(string name) => Names.Contains(name)
        ? Scenario.Named(name)
        : throw new BadInputException(
            $"--scenario '{name}' is not a scenario.{Spelling.DidYouMean(name, Names)} These are:{Environment.NewLine}"
            + string.Join(Environment.NewLine, Scenario.All.Select(scenario => $"  {scenario.Name,-16} {scenario.Story}")));

    private static double? ReadSpeed(string? text) => text is null ? null : QuantityText.Parse("--speed", text, Dimension.None, Speeds);
}
