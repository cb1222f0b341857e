using System.Diagnostics;
using HydroMonitor.Benchmarks;
using HydroMonitor.Benchmarks.History;
using HydroMonitor.Benchmarks.Load;
using HydroMonitor.Benchmarks.Models;
using HydroMonitor.Benchmarks.Peer;

// Run by hand, on a quiet machine: dotnet run -c Release --project tests/HydroMonitor.Benchmarks -- NAME [ARGUMENTS]
Benchmark[] selfContained =
[
    new("peer", "[LINES SECONDS WARM-UP]", "OPC UA to PostgreSQL, beside Node-RED", PeerComparison.RunAsync),
    new("replay", "[SCANS]", "replay's speed and memory beside parsing alone, and at ten times the scans", ReplaySpeed.RunAsync),
    new("scale", "[LINES MINUTES]", "one process with many lines, and with a tenth as many", ManyLines.RunAsync),
    new("console", "[LINES ALARMS]", "the time from a read to its alarm in chromium", ConsoleLatency.RunAsync),
    new("drain", "[LINES SCANS]", "the rate at which a backlog reaches PostgreSQL", BacklogDrain.RunAsync),
    new("week", "[DAYS]", "memory and handles through a simulated week of the demo", DemoWeek.RunAsync),
    new("history-size", "[LINE...]", "bytes on disk for each value, over a day of the demo", HistorySize.RunAsync),
    new("dashboards", "[DAYS SCAN-SECONDS]", "each dashboard query's time on a long history", DashboardTimes.RunAsync),
    new("opcua-read", "[TAGS POLLS]", "the CPU and memory of one poll, with each kind of security", OpcUaReadCost.RunAsync),
    new("hydraulics", "[OPTIONS]", "the time of one segment of each medium; the options are BenchmarkDotNet's", HydraulicsBenchmarks.RunAsync),
    new("diagnosis", "[PLANTS]", "warning times and false alarms on simulated plants", DiagnosisSurvey.RunAsync),
];
Benchmark[] benchmarks =
[
    new("all", "", "each of these that needs no FILE, in turn", _ => RunEachAsync(selfContained)),
    .. selfContained,
    new("friction", "FILE", "the friction factor's error, over Reynolds numbers and measured Darcy factors", FrictionAccuracy.RunAsync),
    new("rheograms", "FILE", "each flow law's error, over curves of shear rate and stress", RheogramAccuracy.RunAsync),
];

if (Array.Find(benchmarks, benchmark => benchmark.Name == args.FirstOrDefault()) is { } chosen)
{
    return await chosen.RunAsync(args[1..]);
}

Console.Error.WriteLine("Name a benchmark:");
foreach (var benchmark in benchmarks)
{
    Console.Error.WriteLine($"  {$"{benchmark.Name} {benchmark.Usage}",-32} {benchmark.Measures}");
}

return 2;

// Each has a process of its own, so that none inherits another's heap or compiled code.
static async Task<int> RunEachAsync(Benchmark[] benchmarks)
{
    var failures = 0;
    foreach (var benchmark in benchmarks)
    {
        Console.WriteLine($"\n# {benchmark.Name}");
        using var child = Process.Start(Environment.ProcessPath!, benchmark.Name);
        await child.WaitForExitAsync();
        failures += child.ExitCode == 0 ? 0 : 1;
    }

    return failures == 0 ? 0 : 1;
}

internal sealed record Benchmark(string Name, string Usage, string Measures, Func<string[], Task<int>> RunAsync);
