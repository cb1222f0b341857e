using HydroMonitor.Api.Trends;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Worker;

namespace HydroMonitor.Reports.Digest;

/// <param name="Fouling">Null where the part has run too little to judge.</param>
internal sealed record SurveyedPart(string Line, string Name, Fouling? Fouling);

/// <summary>Finds how fast each segment and suction part has been fouling.</summary>
internal sealed class FoulingSurvey(LiveMonitor monitor, TrendReader trends)
{
    public static readonly TimeSpan Period = TimeSpan.FromDays(3);

    public async Task<List<SurveyedPart>> TakeAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        List<SurveyedPart> surveyed = [];
        foreach (var name in monitor.Plant.Lines.Select(line => line.Name))
        {
            var (parts, learned) = monitor.Use(engine => engine.FindLine(name) is { } line ? (PartsOf(line), line.Memory.Baseline?.LearnedAt) : ([], null));
            var trend = parts.Count == 0 ? null
                : await trends.ReadAsync(name, [.. parts.Select(part => part.Signal).Distinct()], now - Period, now, TimeSpan.FromHours(1), cancellation);

            // Ratios to an earlier baseline cannot be compared with those to this one.
            surveyed.AddRange(parts.Select(part => new SurveyedPart(name, part.Name, trend is null ? null : Fouling.Of(
            [
                .. trend.Times.Zip(trend.Series[part.Signal])
                    .Where(hour => hour.Second > 0 && !(hour.First < learned))
                    .Select(hour => (hour.First, part.IsInverse ? 1 / hour.Second!.Value : hour.Second!.Value)),
            ]))));
        }

        return surveyed;
    }

    // The make-up pipe and the chamber share one drop, so the chamber fouls as the pipe's share falls.
    private static List<Part> PartsOf(LineMonitor line)
    {
        var segments = line.Definition.Route.Segments;
        Part[] parts =
        [
            .. segments.Select(segment => new Part(segment.Name, SignalNames.Of(segment, SignalNames.LossRatio))),
            .. segments.Count == 0 ? [new Part("the whole line", SignalNames.LossRatio)] : Array.Empty<Part>(),
            new("suction inlet", SignalNames.InletRatio),
            new("make-up pipe", SignalNames.MakeupRatio),
            new("suction chamber", SignalNames.MakeupRatio, IsInverse: true),
        ];
        return [.. parts.Where(part => line.Signals.Any(signal => signal.Name == part.Signal))];
    }

    private sealed record Part(string Name, string Signal, bool IsInverse = false);
}
