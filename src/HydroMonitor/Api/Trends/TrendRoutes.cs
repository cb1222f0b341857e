using HydroMonitor.Api.Lines;
using HydroMonitor.Monitoring;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HydroMonitor.Api.Trends;

/// <summary><c>/api/v1/lines/{line}/trend</c>.</summary>
internal static class TrendRoutes
{
    private const int MostSignals = 100;
    private const int MostPoints = 2000;

    public static void MapTrends(this IEndpointRouteBuilder app) =>
        app.MapGet("/api/v1/lines/{line}/trend", Read).WithTags("Lines")
            .WithSummary("Signals and tags of a line over time; by default the last hour, in about 500 points.");

    private static Results<Ok<Trend>, ProblemHttpResult> Read(
        string line, string[] signal, DateTimeOffset? from, DateTimeOffset? to, LiveMonitor monitor, RecentSamples recent, ServiceSettings settings, int points = 500)
    {
        var end = to ?? settings.PlantClock.GetUtcNow();
        var start = from ?? end.AddHours(-1);
        if (start >= end || points is < 2 or > MostPoints || signal.Length > MostSignals)
        {
            throw new BadInputException($"A trend needs 'from' before 'to', 2 to {MostPoints} points, and at most {MostSignals} signals.");
        }

        var samples = monitor.Use(engine => engine.FindRouted(line) is { } found
            ? signal.Distinct().ToDictionary(name => name, name => recent.Read(found.Definition.Name, name, start, end))
            : null);
        if (samples is null)
        {
            return LineRoutes.NoSuchLine(line);
        }

        var (times, series) = TimeAxis.Align(samples, (end - start) / points, recent.Step);
        return TypedResults.Ok(new Trend(start, end, TrendSource.Memory, times, series));
    }
}
