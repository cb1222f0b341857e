using System.Diagnostics;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Storage.Local.Spooling;

namespace HydroMonitor.Benchmarks.History;

/// <summary>
/// How fast a backlog of paste lines, scanned each second, goes into the spool, from there to PostgreSQL, and into roll-ups.
/// </summary>
internal static class BacklogDrain
{
    public static async Task<int> RunAsync(string[] args)
    {
        var lines = args.Number(0, 5000);
        var scans = args.Number(1, Math.Max(60, 1_500_000 / lines));
        var (encoder, samples) = ScratchHistory.Simulate(TimeSpan.FromHours(1), "paste-1");
        var layout = encoder.Feed.Layouts[0];
        var feed = encoder.Feed with { Layouts = [.. Enumerable.Range(0, lines).Select(line => layout with { Line = $"line-{line}" })] };
        var (size, values) = (layout.CountBytes(), ScratchHistory.CountValues(feed) * scans);
        Console.WriteLine(
            $"{lines:N0} lines of {layout.Tags.Count} tags and {layout.Signals.Count} signals, {scans:N0} scans: {values:N0} values");

        await using var history = await ScratchHistory.StartAsync();
        using var spool = new Spool(history.Data);
        using var journal = new AlarmJournal(history.Data);
        var data = new byte[lines * size];
        await ReportAsync("spooling", () =>
        {
            for (var scan = 0; scan < scans; scan++)
            {
                for (var line = 0; line < lines; line++)
                {
                    samples[(scan + line) % samples.Length].AsSpan(0, size).CopyTo(data.AsSpan(line * size));
                }

                spool.Append([new(feed, DateTimeOffset.UnixEpoch.AddSeconds(scan), data)], []);
            }

            return Task.CompletedTask;
        });
        await ReportAsync("draining", async () =>
        {
            var drain = new SpoolDrain(history.Connection, spool, journal);
            while (spool.Depth.Scans > 0)
            {
                await drain.StepAsync(default);
            }
        });
        await ReportAsync("rolling up", history.RollUpAsync);

        var stored = await history.Connection.ScalarAsync<long>("SELECT sum(scans) FROM history.hours", [], default);
        Console.WriteLine($"{stored:N0} of {(long)lines * scans:N0} rows are stored and rolled up");
        return stored == (long)lines * scans ? 0 : 1;

        async Task ReportAsync(string step, Func<Task> work)
        {
            var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
            await work();
            Console.WriteLine(
                $"{step,-11} {clock.Elapsed.TotalSeconds,6:0.0} s {values / clock.Elapsed.TotalSeconds,12:N0} values/s; "
                + $"{(Environment.CpuUsage.TotalTime - cpu).TotalSeconds:0.0} s of this process's CPU");
        }
    }
}
