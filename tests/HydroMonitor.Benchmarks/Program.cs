using HydroMonitor.Benchmarks;
using HydroMonitor.Benchmarks.History;
using HydroMonitor.Benchmarks.Load;
using HydroMonitor.Benchmarks.Peer;

// Run by hand, on a quiet machine: dotnet run -c Release --project tests/HydroMonitor.Benchmarks -- NAME [ARGUMENTS]
(string Name, string Measures, Func<string[], Task<int>> RunAsync)[] benchmarks =
[
    ("hydraulics", "the time of one segment of each medium; takes BenchmarkDotNet's options", HydraulicsBenchmarks.RunAsync),
    ("friction", "the friction factor's error, over a FILE of Reynolds number and measured Darcy factor", FrictionAccuracy.RunAsync),
    ("rheograms", "each flow law's error, over a FILE of curve, shear rate and stress", RheogramAccuracy.RunAsync),
    ("diagnosis", "warning times and false alarms, over so many simulated PLANTS (20)", DiagnosisSurvey.RunAsync),
    ("opcua-read", "the CPU and memory of one poll of [TAGS] tags, over [POLLS] polls, with each kind of security", OpcUaReadCost.RunAsync),
    ("peer", "OPC UA to PostgreSQL beside Node-RED, with [LINES] lines for [SECONDS] after a [WARM-UP]", PeerComparison.RunAsync),
    ("history-size", "bytes on disk for each value, over a day of the demo; takes [LINE...]", HistorySize.RunAsync),
    ("drain", "the rate at which a backlog reaches PostgreSQL; takes [LINES [SCANS]]", BacklogDrain.RunAsync),
    ("dashboards", "each dashboard query's time on a long history; takes [DAYS [SCAN_SECONDS]]", DashboardTimes.RunAsync),
    ("replay", "replay's speed and memory beside parsing alone, at so many SCANS (500000) and ten times that", ReplaySpeed.RunAsync),
    ("console", "the time from a read to its alarm in chromium, with so many LINES (500) and ALARMS (200)", ConsoleLatency.RunAsync),
    ("scale", "one process with [LINES] lines for [MINUTES], and with a tenth as many", ManyLines.RunAsync),
    ("week", "memory and handles through [DAYS] simulated days of the demo", DemoWeek.RunAsync),
];

if (benchmarks.FirstOrDefault(benchmark => benchmark.Name == args.FirstOrDefault()).RunAsync is { } run)
{
    return await run(args[1..]);
}

Console.Error.WriteLine("Name a benchmark:");
foreach (var (name, measures, _) in benchmarks)
{
    Console.Error.WriteLine($"  {name,-12} {measures}");
}

return 2;
