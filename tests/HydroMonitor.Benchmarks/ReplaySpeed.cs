using System.Diagnostics;
using System.Globalization;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Simulator;
using HydroMonitor.TestSupport;
using nietras.SeparatedValues;

namespace HydroMonitor.Benchmarks;

/// <summary>
/// Replays the paste plant from CSV at one size and at ten times that, beside parsing the same files with Sep. Each run is a fresh
/// process, so its times include start-up and compilation, and its peak memory is its own.
/// </summary>
internal static class ReplaySpeed
{
    private const int Rounds = 3;

    private static string Plant => Repository.Sample("plants/paste.yaml");

    public static async Task<int> RunAsync(string[] arguments)
    {
        if (arguments is ["measure", var work, var file])
        {
            return await MeasureAsync(work, file);
        }

        var scans = arguments.Number(0, 500_000);
        using var folder = new TemporaryFolder();
        Console.WriteLine(
            $"{"scans",10} {"file MB",8} {"parse s",8} {"replay s",9} {"CPU s",7} {"scans/CPU-s",12} {"over parse",11} {"peak MB",8}");
        foreach (var size in new[] { scans, 10 * scans })
        {
            var path = folder.PathOf("recording.csv");
            Record(path, size);
            var (parse, replay) = (Best("parse", path), Best("replay", path));
            Console.WriteLine(
                $"{size,10:N0} {new FileInfo(path).Length / 1e6,8:0} {parse.Seconds,8:0.00} {replay.Seconds,9:0.00} {replay.Cpu,7:0.00} " +
                $"{size / replay.Cpu,12:N0} {replay.Cpu / parse.Cpu,11:0.0} {replay.Peak / 1e6,8:0}");
        }

        return 0;
    }

    // Healthy running with set-point changes, stops and flushes, to five digits as a historian would export it.
    private static void Record(string path, int scans)
    {
        var (plant, simulation) = (PlantReader.Load(Plant), new Simulation(1, "paste-1"));
        simulation.Operate(simulation.Paste);
        using var file = new StreamWriter(path);
        file.WriteLine($"time,{string.Join(',', plant.Tags.Select(tag => tag.Name))}");
        foreach (var scan in simulation.Run(plant.Scan * scans, plant))
        {
            var cells = scan.Readings.Select(reading => double.IsFinite(reading.Value) ? $"{reading.Value:G5}" : "");
            file.WriteLine($"{scan.Time.UtcDateTime:s}Z,{string.Join(',', cells)}");
        }
    }

    private static (double Seconds, double Cpu, double Peak) Best(string work, string path) => Enumerable.Range(0, Rounds).Select(_ =>
    {
        using var child = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, ["replay", "measure", work, path]) { RedirectStandardOutput = true })!;
        var figures = child.StandardOutput.ReadToEnd().Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))
            .ToArray();
        return (Seconds: figures[0], Cpu: figures[1], Peak: figures[2]);
    }).MinBy(run => run.Cpu);

    private static async Task<int> MeasureAsync(string work, string path)
    {
        var clock = Stopwatch.StartNew();
        var isSound = work == "parse"
            ? Parse(path)
            : await Commands.CommandLine.RunAsync(["replay", Plant, path, "--json"], TextWriter.Null, TextWriter.Null, default) == 0;
        using var self = Process.GetCurrentProcess();
        Console.Write(isSound
            ? $"{clock.Elapsed.TotalSeconds} {self.TotalProcessorTime.TotalSeconds} {self.PeakWorkingSet64}"
            : throw new InvalidOperationException($"The {work} of {path} failed."));
        return 0;
    }

    private static bool Parse(string path)
    {
        using var reader = Sep.New(',').Reader().FromFile(path);
        var sum = 0.0;
        foreach (var row in reader)
        {
            sum += DateTimeOffset.Parse(row[0].Span, CultureInfo.InvariantCulture).Second;
            for (var column = 1; column < row.ColCount; column++)
            {
                sum += row[column].TryParse<double>() ?? 0;
            }
        }

        return sum > 0;
    }
}
