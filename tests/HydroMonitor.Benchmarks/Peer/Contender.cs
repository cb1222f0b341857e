using System.Diagnostics;
using System.Text.Json;
using HydroMonitor.Benchmarks.Load;
using HydroMonitor.TestSupport;
using Npgsql;

namespace HydroMonitor.Benchmarks.Peer;

/// <summary>A program that takes a plant's tags from OPC UA to PostgreSQL.</summary>
/// <param name="Prepare">Takes a scratch folder and a connection string.</param>
/// <param name="StoredInputs">A query of the time of each good input value that was stored.</param>
internal sealed record Contender(string Name, Func<TemporaryFolder, string, ProcessStartInfo> Prepare, string StoredInputs)
{
    public static async Task<Contender> HydroMonitorAsync(LoadPlant plant, TimeSpan learn)
    {
        var program = await ChildProgram.PublishAsync();
        return new Contender(
            "HydroMonitor",
            (folder, database) =>
                new(program, ["run", folder.Write("plant.yaml", plant.PlantFile(learn)), "--urls", "http://127.0.0.1:0", "--data", folder.PathOf("data")])
                {
                    Environment = { ["HYDROMONITOR_DATABASE"] = database },
                },
            @"SELECT time FROM samples WHERE signal ~ '^line-\d+\.[A-Z]+\d+$' AND quality = 'good'");
    }

    public static async Task<Contender> NodeRedAsync(LoadPlant plant)
    {
        var home = Repository.PathOf("tests/peers/node-red");
        if (!Directory.Exists(Path.Combine(home, "node_modules")))
        {
            await ChildProgram.RunAsync(new("npm", ["ci", "--ignore-scripts"]) { WorkingDirectory = home });
        }

        return new Contender(
            "Node-RED",
            (folder, database) =>
            {
                var settings = new NpgsqlConnectionStringBuilder(database);
                string[] arguments =
                [
                    Path.Combine(home, "node_modules/node-red/red.js"), "--no-telemetry", "--settings", Path.Combine(home, "settings.js"),
                    "--userDir", folder.Path, folder.Write("flows.json", File.ReadAllText(Path.Combine(home, "flows.json"))),
                ];
                return new("node", arguments)
                {
                    Environment =
                    {
                        ["ENDPOINT"] = plant.Endpoint,
                        ["NODES_FILE"] = folder.Write("nodes.json", JsonSerializer.Serialize(plant.Tags.Select(tag => $"ns=2;s={tag}"))),
                        ["XDG_CONFIG_HOME"] = folder.Path, // Where its OPC UA client keeps certificates.
                        ["PGHOST"] = settings.Host,
                        ["PGPORT"] = $"{settings.Port}",
                        ["PGDATABASE"] = settings.Database,
                        ["PGUSER"] = settings.Username,
                        ["PGPASSWORD"] = settings.Password,
                    },
                };
            },
            "SELECT time FROM samples WHERE good");
    }
}
