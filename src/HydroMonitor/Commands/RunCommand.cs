using System.CommandLine;
using HydroMonitor.Storage.Local;
using HydroMonitor.Worker;

namespace HydroMonitor.Commands;

/// <summary><c>hydromonitor run</c>: the service.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var (plant, urls, data, database) = (Common.Plant(), Common.Urls(), Common.Data(), Common.Database());
        var command = new Command("run", "Monitor a plant until stopped.") { plant, urls, data, database };
        command.SetAction((parsed, cancellation) => ServiceHost.RunAsync(
            new ServiceSettings
            {
                Plant = parsed.LoadPlant(plant),
                PlantPath = Path.GetFullPath(parsed.GetRequiredValue(plant)),
                Urls = parsed.GetRequiredValue(urls),
                Data = DataFolder.Open(parsed.GetRequiredValue(data)),
                Database = parsed.ConnectionString(database),
            },
            address => parsed.Output().WriteLine($"HydroMonitor is running. Open {address}"),
            cancellation));
        return command;
    }
}
