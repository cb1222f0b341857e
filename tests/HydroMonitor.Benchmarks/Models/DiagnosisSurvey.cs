using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Tests.Support;
using HydroMonitor.Simulator;
using HydroMonitor.Simulator.Scenarios;
using MathNet.Numerics.Statistics;

namespace HydroMonitor.Benchmarks.Models;

/// <summary>How soon and how rightly each simulated fault is named, beside a plain pressure alarm; and how quiet healthy lines are.</summary>
internal static class DiagnosisSurvey
{
    private const double LongestWait = 360;

    private static readonly (string Name, Func<LineDefinition, LineDefinition>? Alter)[] Outfits =
    [
        ("every instrument", null),
        ("flow and pressures only", line => line with
        {
            OutletFlow = null,
            Density = null,
            Pump = line.Pump with { Running = null, Speed = null },
        }),
        ("no model", line => line with { Medium = new() { Name = "learned", Model = null } }),
    ];

    public static Task<int> RunAsync(string[] arguments)
    {
        var seeds = Enumerable.Range(1000, arguments.Number(0, 20)).ToArray();
        Console.WriteLine($"Median minutes from the onset, over {seeds.Length} plants. The plain alarm is 10 % above a healthy day's highest pressure.");
        foreach (var scenario in Scenario.All.Where(scenario => scenario is { Line: not null, IsArmed: false }))
        {
            var trials = Array.ConvertAll(seeds, seed => Try(scenario, seed));
            var calls = trials.CountBy(trial => trial.Called).Select(pair => $"{pair.Key} ({pair.Value})");
            var (ours, plain) = (trials.Select(trial => trial.Ours), trials.Select(trial => trial.Plain));
            Console.WriteLine($"{scenario.Name,-16} ours {Minutes(ours),-24} plain {Minutes(plain),-24} {string.Join("; ", calls)}");
        }

        foreach (var (outfit, alter) in Outfits)
        {
            foreach (var line in new Simulation(0).Lines.Select(line => line.Design.Name))
            {
                var calls = seeds.SelectMany(seed => RunHealthy(line, seed, alter, days: 5).Called).CountBy(call => call).ToArray();
                Console.WriteLine(
                    $"healthy {line,-8} {outfit,-24} {calls.Sum(pair => pair.Value)} alarms in {5 * seeds.Length} line-days {string.Join(' ', calls)}");
            }
        }

        return Task.FromResult(0);
    }

    private static string Minutes(IEnumerable<double?> times) =>
        times.OfType<double>().ToArray() is { Length: > 0 } known ? $"{known.Median():0.0} ({known.Min():0.0}-{known.Max():0.0}) x{known.Length}" : "never";

    private static WatchedLine RunHealthy(string line, int seed, Func<LineDefinition, LineDefinition>? alter, double days, Action<WatchedLine>? each = null)
    {
        var watched = WatchedLine.Commissioned(line, seed, alter);
        watched.Plant.Operate(watched.Plant.Lines[0]);
        watched.Run(days * 1440, () =>
        {
            each?.Invoke(watched);
            return false;
        });
        return watched;
    }

    // Restart peaks are left out, as a real plant's alarm would be held off during a start; that favours the plain alarm.
    private static (double? Ours, double? Plain, string Called) Try(Scenario scenario, int seed)
    {
        var highest = 0.0;
        RunHealthy(scenario.Line!, seed, null, days: 1, healthy =>
            highest = healthy.Line.Signal("state") == 2 ? Math.Max(highest, healthy.Plant.Lines[0].Pressure) : highest);

        var watched = WatchedLine.Commissioned(scenario.Line!, seed);
        var onset = watched.Now;
        double? plain = null;
        scenario.Happen(watched.Plant);
        watched.Run(LongestWait, () =>
        {
            plain ??= watched.Plant.Lines[0].Pressure > 1.1 * highest ? (watched.Now - onset).TotalMinutes : null;
            return false;
        });
        return (watched.Calls is [var first, ..] ? (first.RaisedAt - onset).TotalMinutes : null, plain, string.Join(" + ", watched.Called));
    }
}
