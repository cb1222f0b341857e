using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.TestSupport;
using Perfolizer.Horology;

namespace HydroMonitor.Benchmarks.Models;

internal static class HydraulicsBenchmarks
{
    public static Task<int> RunAsync(string[] args)
    {
        // In this process, because BenchmarkDotNet would otherwise build the whole program again.
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(5).WithIterationCount(10);
        var summaries = BenchmarkSwitcher.FromTypes([typeof(BinghamGradient), typeof(Segment)])
            .Run(args.Length > 0 ? args : ["--filter", "*"], DefaultConfig.Instance.AddJob(job));
        return Task.FromResult(summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0);
    }
}

[MemoryDiagnoser]
public class BinghamGradient
{
    private readonly Bingham _paste = new(40, 0.15);

    /// <summary>In m³/h.</summary>
    [Params(0.01, 60)]
    public double Flow { get; set; }

    [Benchmark]
    public double Exact() => Buckingham.Gradient(_paste, 0.15, Flow / 3600);
}

/// <summary>One pipe between two taps, with live density, temperature and pH, through the interface that the monitor calls.</summary>
[MemoryDiagnoser]
public class Segment
{
    // The plant file, its line, and the flow in m³/h.
    private static readonly Dictionary<string, (string Plant, string Line, double Flow)> Cases = new()
    {
        ["bingham"] = ("media", "backfill", 60),
        ["bingham, turbulent"] = ("media", "backfill", 600),
        ["herschel-bulkley"] = ("media", "red-mud", 60),
        ["h-b, turbulent"] = ("media", "red-mud", 600),
        ["power-law"] = ("media", "polymer", 30),
        ["casson"] = ("media", "kaolin", 30),
        ["newtonian"] = ("media", "water", 60),
        ["table"] = ("media", "sludge", 30),
        ["coal-water"] = ("media", "fuel", 5),
        ["settling"] = ("media", "raw-coal", 530),
        ["pneumatic, Rizk"] = ("pneumatic", "air-1", 450),
        ["pneumatic, observed"] = ("media", "cement", 280),
    };

    private IMedium _medium = null!;
    private RouteElement[] _route = [];
    private FlowConditions _conditions;

    public static IEnumerable<string> Media => Cases.Keys;

    [ParamsSource(nameof(Media))]
    public string Medium { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var (plant, name, flow) = Cases[Medium];
        var line = PlantReader.Load(Repository.Sample($"plants/{plant}.yaml"), _ => { }).Lines.Single(line => line.Name == name);
        (_medium, _route) = (line.Medium.Model!, [line.Route.Elements[0]]);
        _conditions = new(flow / 3600, _medium.Density * 1.002, Temperature: 17, Ph: 8, SolidsRate: 1);
    }

    [Benchmark]
    public double Loss() => RouteWalker.Walk(_medium, _route, _conditions);
}
