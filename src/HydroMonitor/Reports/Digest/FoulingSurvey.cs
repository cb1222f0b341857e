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
            var (parts, learned) = monitor.Use(engine =>
                engine.FindLine(name) is { } line ? (PartsOf(line), line.Memory.Baseline?.LearnedAt) : ([], null));
            var trend = parts.Count == 0 ? null
                : await trends.ReadAsync(
                    name, [.. parts.Select(part => part.Signal).Distinct()], now - Period, now, TimeSpan.FromHours(1), cancellation);

            surveyed.AddRange(
                trend is null ? parts.Select(part => new SurveyedPart(name, part.Name, null)) : Judge(name, parts, trend, learned));
        }

        return surveyed;
    }

    private static IEnumerable<SurveyedPart> Judge(string line, List<Part> parts, Api.Trends.Trend trend, DateTimeOffset? learned)
    {
        // The medium's own ups and downs move all segments alike, so each is taken against the line's middle one.
        var segments = parts.Where(part => part.IsSegment).Select(part => trend.Series[part.Signal]).ToList();
        var middle = trend.Times.Select((_, hour) => segments.Select(ratios => ratios[hour]).Where(ratio => ratio > 0).Order().ToList())
            .Select(ratios => ratios.Count > 1 ? ratios[(ratios.Count - 1) / 2] : null).ToList();
        double? Ratio(Part part, int hour) =>
            part.IsInverse ? 1 / trend.Series[part.Signal][hour] : trend.Series[part.Signal][hour] / (part.IsSegment ? middle[hour] : 1);

        // Ratios to an earlier baseline cannot be compared with those to this one.
        return parts.Select(part => new SurveyedPart(line, part.Name, Fouling.Of(
        [
            .. trend.Times.Select((time, hour) => (Time: time, Ratio: Ratio(part, hour) ?? double.NaN))
                .Where(hour => double.IsFinite(hour.Ratio) && hour.Ratio > 0 && !(hour.Time < learned)),
        ])));
    }

    // The make-up pipe and the chamber share one drop, so the chamber fouls as the pipe's share falls.
    private static List<Part> PartsOf(LineMonitor line)
    {
        var segments = line.Definition.Route.Segments;
        Part[] parts =
        [
            .. segments.Where(_ => segments.Count > 1)
                .Select(segment => new Part(segment.Name, SignalNames.Of(segment, SignalNames.LossRatio), IsSegment: true)),
            new("the whole line", SignalNames.LossRatio),
            new("suction inlet", SignalNames.InletRatio),
            new("make-up pipe", SignalNames.MakeupRatio),
            new("suction chamber", SignalNames.MakeupRatio, IsInverse: true),
        ];
        return [.. parts.Where(part => line.Signals.Any(signal => signal.Name == part.Signal))];
    }

    private sealed record Part(string Name, string Signal, bool IsSegment = false, bool IsInverse = false);
}
