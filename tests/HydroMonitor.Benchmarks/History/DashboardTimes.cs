using System.Diagnostics;
using HydroMonitor.History;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.History.Schema;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.TestSupport;
using Npgsql;

namespace HydroMonitor.Benchmarks.History;

/// <summary>Times every dashboard query on a long history of the demo's paste and coal lines: one simulated day, over and over.</summary>
internal static class DashboardTimes
{
    private const int AlarmsADay = 48;
    private static readonly string[] Lines = ["paste-1", "coal-1"];

    // Twelve hours and 30 days are the longest ranges that are still drawn from scans and from minutes.
    private static readonly double[] RangesInHours = [1, 12, 24, 24 * 7, 24 * 30, 24 * 90, 24 * 365];

    public static async Task<int> RunAsync(string[] args)
    {
        var (days, period) = (args.Number(0, 365), TimeSpan.FromSeconds(args.Number(1, 5)));
        var end = TimeProvider.System.GetUtcNow().Floor(TimeSpan.FromDays(1));
        await using var history = await ScratchHistory.StartAsync();
        await FillAsync(history, end.AddDays(-days), days, period);

        var server = new PrivatePostgres(history.Data);
        await using var reader = new NpgsqlConnection(TestPostgres.With(
            ConnectionStrings.Parse(server.ConnectionString).ConnectionString,
            settings => (settings.Username, settings.Password) = (HistorySchema.Reader, server.Access.ReaderPassword)));
        await reader.OpenAsync();
        foreach (var hours in RangesInHours)
        {
            List<(string Name, double Milliseconds)> times = [];
            foreach (var (dashboard, query) in Dashboard.All.SelectMany(
                dashboard => dashboard.Queries, (dashboard, query) => (dashboard, query)))
            {
                string[] chosen = dashboard.LineVariable.GetProperty("multi").GetBoolean()
                    ? Lines
                    : [Lines[dashboard.Name == "suction" ? 1 : 0]];
                var clock = Stopwatch.StartNew();
                await reader.QueryAsync(Dashboard.Expand(query, chosen, end.AddHours(-hours), end), [], row => row.GetValue(0), default);
                times.Add((query.Name, clock.Elapsed.TotalMilliseconds));
            }

            times.Sort((a, b) => a.Milliseconds.CompareTo(b.Milliseconds));
            Console.WriteLine(
                $"{hours,5} h: {times.Count} queries, median {times[times.Count / 2].Milliseconds,4:0} ms, "
                + $"slowest {times[^1].Milliseconds,4:0} ms ({times[^1].Name})");
        }

        return 0;
    }

    private static async Task FillAsync(ScratchHistory history, DateTimeOffset start, int days, TimeSpan period)
    {
        var (connection, worker) = (history.Connection, Guid.NewGuid());
        var (encoder, samples) = ScratchHistory.Simulate(TimeSpan.FromDays(1), Lines);
        var (vitals, writer) = (VitalsRecorder.FeedOf(worker, "Demo plant"), new ScanWriter(connection, worker));
        var (perDay, position, idle) = ((int)(TimeSpan.FromDays(1) / period), 0L, new byte[vitals.Layouts[0].CountBytes()]);
        await LineClaims.ClaimAsync(connection, worker, "Demo plant", Lines, default);
        for (var day = start; day < start.AddDays(days); day = day.AddDays(1))
        {
            await writer.WriteAsync(
                Enumerable.Range(0, perDay)
                    .Select(i => new EncodedScan(encoder.Feed, day + (i * period), samples[i % samples.Length], ++position)),
                default);
            await writer.WriteAsync(
                Enumerable.Range(0, 2880).Select(i => new EncodedScan(vitals, day.AddSeconds(30 * i), idle, ++position)), default);
            await new AlarmWriter(connection, worker).WriteAsync(
                [.. Enumerable.Range(0, AlarmsADay).SelectMany(
                    i => Alarm(position += 2, day.AddDays((double)i / AlarmsADay), Lines[i % 2]))],
                default);
            await history.RollUpAsync();
        }

        // The baselines date from the start, so that the fouling table has the whole history to fit.
        var baselines = encoder.Engine.Remember().SelectMany(line => HistoryRecord.GainedIn(new(line.Key, Before: null, line.Value)));
        await HistoryRecord.WriteAsync(connection, baselines, default);
        await connection.ExecuteAsync("UPDATE history.baselines SET learned_at = $1", [start], default);
        await using var vacuum = new NpgsqlCommand("VACUUM ANALYZE", connection) { CommandTimeout = 0 };
        await vacuum.ExecuteNonQueryAsync();
        Console.WriteLine($"{days} days of {Lines.Length} lines at a {period.TotalSeconds} s scan, with {AlarmsADay * days:N0} alarms");
    }

    private static JournalEntry[] Alarm(long id, DateTimeOffset time, string line)
    {
        var alarm = new Alarm
        {
            Id = id,
            Key = new(line, AlarmKind.Plugging, "PT102..PT103"),
            Priority = Priority.High,
            State = AlarmState.Unacknowledged,
            RaisedAt = time,
            Evidence = new("The loss between PT102 and PT103 is 40 % above normal.", "Flush the line."),
        };
        var cleared = time.AddMinutes(5);
        return [new(id, new(time, AlarmChange.Raised, alarm)), new(
            id + 1, new(cleared, AlarmChange.Cleared, alarm with { State = AlarmState.Normal, ClearedAt = cleared }))];
    }
}
