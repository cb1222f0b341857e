using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;

namespace HydroMonitor.Tests.Worker;

public sealed class PlantReloadTests : IDisposable
{
    private const string Plant = """
        version: 1
        site: Bench
        scan: 50 ms
        learn: 1 s
        sources: { plc: { endpoint: "opc.tcp://127.0.0.1:1", security: none } }
        tags: { TT1: { source: plc, node: "nsu=urn:plant;s=TT1", unit: degC } }
        media: { water: { model: learned } }
        lines:
          line: { medium: water, temperature: TT1, alarms: { limit: [{ tag: TT1, high: 50 degC }] } }
        """;

    private static readonly AlarmKey Limit = new("line", AlarmKind.Limit, "TT1");
    private static readonly AlarmKey Refusal = new(null, AlarmKind.System, "plant-file");

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public async Task A_changed_file_is_applied_and_a_wrong_one_leaves_the_old_in_force()
    {
        var path = _folder.PathOf("plant.yaml");
        File.WriteAllText(path, Plant);
        await using var service = await TestService.StartAsync(Plant, settings => settings with { PlantPath = path });
        Alarm? Find(AlarmKey key) => service.Get<LiveMonitor>().Use(engine => engine.Alarms.FindPresent(key));
        service.Plc["TT1"] = 40;

        var stricter = Plant.Replace("50 degC", "30 degC", StringComparison.Ordinal);
        File.WriteAllText(path, stricter);
        await Eventually.True("the new limit raises", () => Find(Limit) is not null);
        var raised = Find(Limit)!.Id;

        File.WriteAllText(path, Plant.Replace("temperature:", "temprature:", StringComparison.Ordinal));
        await Eventually.True("the refusal is an alarm", () => Find(Refusal) is not null);
        Assert.Contains("temprature", Find(Refusal)!.Evidence.Text, StringComparison.Ordinal);
        Assert.Equal(stricter, service.Get<LiveMonitor>().Plant.Text);

        File.WriteAllText(path, stricter.Replace("Bench", "Renamed", StringComparison.Ordinal));
        await Eventually.True("the mended file is in force", () => service.Get<LiveMonitor>().Plant.Site == "Renamed" && Find(Refusal) is null);
        Assert.Equal(raised, Find(Limit)!.Id);
    }

    public void Dispose() => _folder.Dispose();
}
