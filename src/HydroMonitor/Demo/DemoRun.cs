using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Simulator;
using HydroMonitor.Simulator.Scenarios;
using HydroMonitor.Worker;

namespace HydroMonitor.Demo;

/// <summary>The simulated plant and the whole service in one process, joined by nothing but OPC UA and a clock.</summary>
/// <param name="Data">Null for a temporary folder.</param>
internal sealed record DemoRun(Scenario Scenario, double Speed, string Urls, string? Data, string? Database)
{
    private const int Seed = 1;

    public async Task RunAsync(TextWriter output, CancellationToken cancellation)
    {
        using var folder = new DemoFolder(Data);
        var start = folder.LastTime = new[] { TimeProvider.System.GetUtcNow(), folder.LastTime }.Max();
        var simulation = new Simulation(Seed);
        var baselines = LearnBaselines(simulation, until: start);

        var clock = new FastClock(TimeProvider.System, start, Speed);
        await using var plant = new ServedPlant(simulation, clock);
        var plantPath = folder.Data.PathOf(DemoPlant.FileName);
        await File.WriteAllTextAsync(plantPath, DemoPlant.TextFor(plant.Endpoint, Scenario.IsArmed), cancellation);
        var settings = new ServiceSettings
        {
            Plant = PlantReader.Load(plantPath),
            PlantPath = plantPath,
            Data = folder.Data,
            Urls = Urls,
            Database = Database,
            PlantClock = clock,
            IsDemo = true,
            InitialMemory = baselines,
        };
        try
        {
            await ServiceHost.RunAsync(settings, Begin, cancellation);
        }
        finally
        {
            folder.LastTime = clock.GetUtcNow();
        }

        void Begin(string address)
        {
            plant.Begin(Scenario);
            output.WriteLine($"""

                Scenario '{Scenario.Name}'{(Scenario.Line is { } line ? $" on {line}" : "")}, at {Speed:0.##} times real speed. {Scenario.Story}
                The simulated PLC is at {plant.Endpoint}, and its plant file is {plantPath}
                Ctrl-C stops the demo. Open {address}

                """);
        }
    }

    // The engine learns them as it would on site, from the plant's healthy running before the demo begins.
    private static Dictionary<string, LineMemory> LearnBaselines(Simulation simulation, DateTimeOffset until)
    {
        simulation.Origin = until - Simulation.CommissioningTime(simulation.Plant);
        var engine = new Engine(simulation.Plant, new AlarmManager());
        foreach (var scan in simulation.Commission())
        {
            engine.Evaluate(scan);
        }

        return engine.Remember();
    }
}
