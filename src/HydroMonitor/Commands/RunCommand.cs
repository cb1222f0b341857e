using System.CommandLine;
using HydroMonitor.Api;
using HydroMonitor.Storage.Local;
using HydroMonitor.Worker;

namespace HydroMonitor.Commands;

/// <summary><c>hydromonitor run</c>: the service.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var (plant, urls, data, database) = (Common.Plant(), Common.Urls(), Common.Data(), Common.Database());
        var certificate =
            new Option<string?>("--https-certificate") { Description = "The certificate for https:// addresses: PEM or PKCS #12.", HelpName = "FILE" };
        var key = new Option<string?>("--https-key") { Description = "Its key, where that is a PEM file of its own.", HelpName = "FILE" };
        var command = new Command("run", "Monitor a plant until stopped.") { plant, urls, data, database, certificate, key };
        command.SetAction((parsed, cancellation) => ServiceHost.RunAsync(
            new ServiceSettings
            {
                Plant = parsed.LoadPlant(plant),
                PlantPath = Path.GetFullPath(parsed.GetRequiredValue(plant)),
                Urls = parsed.GetRequiredValue(urls),
                Https = HttpsFiles.Of(parsed.GetValue(certificate), parsed.GetValue(key)),
                Data = DataFolder.Open(parsed.GetRequiredValue(data)),
                Database = parsed.ConnectionString(database),
            },
            address => parsed.Output().WriteLine($"HydroMonitor is running. Open {address}"),
            cancellation));
        return command;
    }
}
