using HydroMonitor.TestSupport;

namespace HydroMonitor.Benchmarks.Load;

/// <summary>One process watching many lines at a 1 s scan with history on, and a tenth as many for comparison.</summary>
internal static class ManyLines
{
    private static readonly TimeSpan Learn = TimeSpan.FromMinutes(1);

    public static async Task<int> RunAsync(string[] arguments)
    {
        var (lines, duration) = (arguments.Number(0, 5000), TimeSpan.FromMinutes(arguments.Number(1, 10)));
        var program = await ChildProgram.PublishAsync();
        var many = await MeasureAsync(program, lines, duration);
        var few = await MeasureAsync(program, lines / 10, duration / 5);
        Console.WriteLine($"Ten times the lines take {many / few:0.0} times the CPU.");
        return 0;
    }

    /// <returns>The cores used, the database's included.</returns>
    private static async Task<double> MeasureAsync(string program, int lines, TimeSpan duration)
    {
        using var folder = new TemporaryFolder();
        await using var plant = new LoadPlant(lines);
        await File.WriteAllTextAsync(folder.PathOf("plant.yaml"), plant.PlantFile(Learn));
        await using var service = new MeasuredService(program, "run", folder.PathOf("plant.yaml"));

        // The start and the first baselines are over before the count begins.
        await service.ReadAsync();
        await Task.Delay(Learn * 1.5);
        var (before, cpuBefore) = (await service.ReadAsync(), ProcessTree.CpuSeconds(service.Id));
        await Task.Delay(duration);
        var (after, cpuAfter) = (await service.ReadAsync(), ProcessTree.CpuSeconds(service.Id));

        var (scans, cores) = (after.Scans - before.Scans, (cpuAfter - cpuBefore) / duration.TotalSeconds);
        var shares =
            new[] { 0.05, 0.1, 0.2, 0.3, 0.5 }.Select(limit => $"{(after.ScansWithin(limit) - before.ScansWithin(limit)) / scans:P1} within {limit} s");
        Console.WriteLine($"{lines} lines, {plant.Tags.Count} tags: {scans} scans, "
            + $"{after.Missed - before.Missed} missed ({before.Missed} while starting); {string.Join(", ", shares)}");
        Console.WriteLine($"  {(after.Cpu - before.Cpu) / duration:0.000} cores, {cores:0.000} with PostgreSQL; "
            + $"peak {ProcessTree.PeakResidentBytes(service.Id) >> 20} MiB; "
            + $"{after.Sum("hydromonitor_spool_depth")} scans in the spool; history connected: {after.Sum("hydromonitor_history_connected")}");
        return cores;
    }
}
