using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using HydroMonitor.Worker;
using HydroMonitor.Worker.Sources;
using Microsoft.Extensions.Logging.Abstractions;

namespace HydroMonitor.Benchmarks.Load;

/// <summary>What one poll costs us, from the request to the scan's readings. The server, node-opcua, is another process.</summary>
internal static class OpcUaReadCost
{
    // node-opcua is slow to create variables, so several tags share each.
    private const int Variables = 1000;

    public static async Task<int> RunAsync(string[] args)
    {
        var (tags, polls) = (args.Number(0, 40_000), args.Number(1, 30));
        var identity = TestCertificate.Server();
        await using var plc = await TestPlc.StartAsync(identity.Plc, [.. Enumerable.Range(0, Variables).Select(i => new PlcVariable(NodeOf(i), i, "Float"))]);
        using var folder = new TemporaryFolder();
        var certificates = new CertificateStore(folder.Path, folder.Path, TimeProvider.System);
        certificates.Trust(identity.Certificate);

        Console.WriteLine($"{tags:N0} tags; the mean of {polls} polls, after as many to warm up");
        foreach (var security in new[] { "none", "sign", "sign-and-encrypt" })
        {
            var plant = PlantReader.Parse(PlantFile(plc.Endpoint, security, tags));
            var source = new OpcUaTagSource(plant, plant.Sources[0], certificates, new SystemAlarms(), TimeProvider.System, NullLogger.Instance);
            using var stopping = new CancellationTokenSource();
            var running = source.RunAsync(stopping.Token);
            var readings = new Reading[tags];
            await Eventually.True("data flows", () => source.CopyLatest(readings).State == SourceState.Delivering);
            await PollAsync(source, readings, polls);

            var (cpu, bytes) = (Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes(precise: true));
            await PollAsync(source, readings, polls);
            (cpu, bytes) = (Environment.CpuUsage.TotalTime - cpu, GC.GetTotalAllocatedBytes(precise: true) - bytes);

            Console.WriteLine($"{security,-17} {cpu.TotalMilliseconds / polls,6:F1} ms of CPU {bytes / 1024 / polls,6:N0} KiB allocated");
            await stopping.CancelAsync();
            await running;
        }

        return 0;
    }

    private static string NodeOf(int tag) => $"line-{tag % Variables:D4}.PT101";

    private static async Task PollAsync(OpcUaTagSource source, Reading[] readings, int polls)
    {
        for (var poll = 0; poll < polls; poll++)
        {
            await source.RefreshAsync();
            var status = source.CopyLatest(readings);
            if (readings[^1] != Reading.Good((readings.Length - 1) % Variables))
            {
                throw new InvalidOperationException($"A poll failed. {status.Problem}");
            }
        }
    }

    private static string PlantFile(string endpoint, string security, int tags) =>
        $$"""
        version: 1
        site: Benchmark
        sources: { plc: { endpoint: "{{endpoint}}", security: {{security}}, timeout: 120 s } }
        media: { paste: { model: bingham, density: 1800 kg/m3, yield_stress: 40 Pa, plastic_viscosity: 0.15 Pa.s } }
        lines: { main: { medium: paste } }
        tags:
        {{string.Join('\n', Enumerable.Range(0, tags).Select(i => $"  T{i}: {{ source: plc, node: \"nsu=urn:plant;s={NodeOf(i)}\" }}"))}}
        """;
}
