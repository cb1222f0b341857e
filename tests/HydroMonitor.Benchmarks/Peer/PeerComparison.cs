using HydroMonitor.Benchmarks.Load;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.Local;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Benchmarks.Peer;

/// <summary>
/// Runs HydroMonitor and Node-RED in turn against one OPC UA server, each into a new PostgreSQL with the same settings, and
/// compares the input values that each stores for a second of CPU.
/// </summary>
internal static class PeerComparison
{
    private const double BusiestServer = 0.5;

    public static async Task<int> RunAsync(string[] args)
    {
        // Five minutes take in one checkpoint, and one run of the roll-up job.
        var (lines, window, warmUp) = (args.Number(0, 5000), TimeSpan.FromSeconds(args.Number(1, 300)), TimeSpan.FromSeconds(args.Number(2, 90)));
        await using var plant = new LoadPlant(lines);

        // The baselines are learned within the warm-up, so every detector runs while we measure.
        Contender[] contenders = [await Contender.HydroMonitorAsync(plant, learn: warmUp / 2), await Contender.NodeRedAsync(plant)];
        List<Result> results = [];
        foreach (var contender in contenders)
        {
            await Console.Error.WriteLineAsync($"Running {contender.Name}");
            results.Add(await MeasureAsync(contender, warmUp, window));
        }

        var offered = plant.Tags.Count;
        Console.WriteLine($"{lines:N0} lines, {offered:N0} values a second, for {window.TotalSeconds} s after {warmUp.TotalSeconds} s of warm-up");
        Console.WriteLine($"{"",-13}{"Stored/s",10}{"Program",10}{"Database",10}{"Server",10}{"Peak MiB",10}{"Values/CPU-s",14}");
        results.ForEach(result => Console.WriteLine(result));
        Console.WriteLine("Loads are shares of one core. Values/CPU-s counts the program and its database.");
        var slack = 0.01 + (1 / window.TotalSeconds); // The window may cut off one scan.
        var isFair = results.All(result => Math.Abs((result.StoredPerSecond / offered) - 1) <= slack && result.Server < BusiestServer);
        Console.WriteLine(isFair
            ? $"HydroMonitor stores {results[0].ValuesPerCpuSecond / results[1].ValuesPerCpuSecond:F1} times as many values for each CPU-second."
            : "No ratio: a side did not store what was offered, or the server was busy. Use fewer lines.");
        return isFair ? 0 : 1;
    }

    private static async Task<Result> MeasureAsync(Contender contender, TimeSpan warmUp, TimeSpan window)
    {
        using TemporaryFolder cluster = new(), folder = new();
        await using var postgres = new PrivatePostgres(DataFolder.Open(cluster.Path));
        await postgres.StartAsync(CancellationToken.None);
        var database = postgres.ConnectionString;
        var postmaster = int.Parse(File.ReadLines(cluster.PathOf($"{PrivatePostgres.FolderName}/data/postmaster.pid")).First(), provider: null);

        Usage first, last;
        long peak;
        await using (var program = new ChildProgram(contender.Prepare(folder, database)))
        {
            Usage Used() => new(
                TimeProvider.System.GetUtcNow(), ProcessTree.CpuSeconds(program.Id), ProcessTree.CpuSeconds(postmaster),
                    Environment.CpuUsage.TotalTime.TotalSeconds);
            await Query.EventuallyAsync(database, $"{contender.StoredInputs} LIMIT 1");
            await Task.Delay(warmUp);
            first = Used();
            await Task.Delay(window);
            (last, peak) = (Used(), ProcessTree.PeakResidentBytes(program.Id));
        }

        // Counted once the program has stopped and written what it held. The count is no part of the database's load.
        var stored = await Query.ValueAsync<long>(
            TestPostgres.With(database, settings => settings.CommandTimeout = 3600),
            $"SELECT count(*) FROM ({contender.StoredInputs}) inputs WHERE time >= $1 AND time < $2",
            first.Time,
            last.Time);
        var seconds = (last.Time - first.Time).TotalSeconds;
        return new Result(
            contender.Name,
            stored / seconds,
            (last.Program - first.Program) / seconds,
            (last.Database - first.Database) / seconds,
            (last.Server - first.Server) / seconds,
            peak);
    }

    /// <summary>Seconds of CPU so far.</summary>
    private sealed record Usage(DateTimeOffset Time, double Program, double Database, double Server);

    private sealed record Result(string Name, double StoredPerSecond, double Program, double Database, double Server, long PeakBytes)
    {
        public double ValuesPerCpuSecond => StoredPerSecond / (Program + Database);

        public override string ToString() =>
            $"{Name,-13}{StoredPerSecond,10:N0}{Program,10:P1}{Database,10:P1}{Server,10:P1}{PeakBytes >> 20,10:N0}{ValuesPerCpuSecond,14:N0}";
    }
}
