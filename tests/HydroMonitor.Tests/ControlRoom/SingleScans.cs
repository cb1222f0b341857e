using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Simulator;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace HydroMonitor.Tests.ControlRoom;

/// <summary>Scans the quiet paste line only when told to, so that a test knows every value on the screen.</summary>
internal static class SingleScans
{
    public static AlarmKey Plug { get; } = new("paste-1", AlarmKind.Plugging, "PT102..PT103");

    private static Dictionary<string, double> Running { get; } = new()
    {
        ["FT101"] = 60,
        ["FT102"] = 60,
        ["DT101"] = 1800,
        ["XS101"] = 1,
        ["PT101"] = 26,
        ["PT102"] = 19,
        ["PT103"] = 7,
        ["PT104"] = 1,
    };

    /// <summary>As if the line had already learned itself, from the simulated one.</summary>
    public static ServiceSettings WithBaseline(ServiceSettings settings)
    {
        var plant = PlantReader.Load(Repository.Sample("plants/paste.yaml"));
        var engine = new Engine(plant, new AlarmManager());
        foreach (var scan in new Simulation(seed: 1, "paste-1").Commission(plant))
        {
            engine.Evaluate(scan);
        }

        return settings with { InitialMemory = engine.Remember() };
    }

    /// <summary>Keeps the service from scanning by itself when a test moves the plant's clock.</summary>
    public static void Only(IServiceCollection services) =>
        services.Remove(services.Single(service =>
            service.ServiceType == typeof(IHostedService) && service.ImplementationFactory?.Method.ReturnType == typeof(ScanLoop)));

    /// <param name="changes">In the tags' own units; NaN is a bad reading.</param>
    public static void Scan(this TestService service, params (string Tag, double Value)[] changes)
    {
        var monitor = service.Get<LiveMonitor>();
        var (scan, changed) = (new Scan(monitor.Plant), changes.ToDictionary());
        foreach (var tag in monitor.Plant.Tags)
        {
            var value = changed.GetValueOrDefault(tag.Name, Running.GetValueOrDefault(tag.Name));
            scan.Readings[tag.Index] = double.IsNaN(value) ? Reading.Missing : Reading.Good(value);
        }

        // The engine believes no value until a few scans show that it is not a spike.
        for (var i = 0; i < 5; i++)
        {
            monitor.Evaluate(scan);
        }
    }
}
