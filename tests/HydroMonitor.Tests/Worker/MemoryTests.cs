using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;

namespace HydroMonitor.Tests.Worker;

public sealed class MemoryTests
{
    private static readonly string Plant = File.ReadAllText(Repository.Sample("plants/paste.yaml"))
        .Replace("scan: 5 s", "scan: 20 ms", StringComparison.Ordinal)
        .Replace("learn: 30 min", "learn: 1 s", StringComparison.Ordinal);

    [Fact]
    public async Task A_baseline_and_a_stop_clock_survive_a_restart()
    {
        await using var service = await TestService.StartAsync(Plant);
        T Read<T>(Func<LineMonitor, T> read) => service.Get<LiveMonitor>().Use(engine => read(engine.Lines[0]));
        foreach (var (tag, value) in new[]
        {
            ("FT101", 60), ("FT102", 60), ("DT101", 1800), ("XS101", 1), ("PT101", 26.7), ("PT102", 19.8), ("PT103", 7.3), ("PT104", 0.75),
        })
        {
            service.Plc[tag] = value;
        }

        await Eventually.True("it learns", () => Read(line => line.Memory.Baseline) is not null);
        (service.Plc["XS101"], service.Plc["FT101"], service.Plc["FT102"]) = (0, 0, 0);
        await Eventually.True("it has stood a while", () => Read(line => line.Signal(SignalNames.StoppedFor)) > 1);
        var before = Read(line => line.Memory);

        await service.RestartAsync();
        await Eventually.True("it scans again", () => Read(line => line.Status().Mode) == LineMode.Stopped);

        Assert.Equivalent(before, Read(line => line.Memory), strict: true);
        Assert.True(Read(line => line.Signal(SignalNames.StoppedFor)) > 1);
    }
}
