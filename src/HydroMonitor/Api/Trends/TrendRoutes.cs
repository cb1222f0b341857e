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

    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(1);

    public static void MapTrends(this IEndpointRouteBuilder app) =>
        app.MapGet("/api/v1/lines/{line}/trend", ReadAsync).WithTags("Lines")
            .WithSummary("Signals and tags of a line over time; by default the last hour, in about 500 points.");

    private static async Task<Results<Ok<Trend>, ProblemHttpResult>> ReadAsync(
        string line,
        string[] signal,
        DateTimeOffset? from,
        DateTimeOffset? to,
        TrendReader reader,
        ServiceSettings settings,
        CancellationToken leaving,
        int points = 500)
    {
        var end = (to ?? settings.PlantClock.GetUtcNow()).ToUniversalTime();
        var start = from?.ToUniversalTime() ?? (end > DateTimeOffset.UnixEpoch ? end.AddHours(-1) : end);
        if (start < DateTimeOffset.UnixEpoch || end - start < Shortest || points is < 2 or > MostPoints || signal.Length > MostSignals)
        {
            throw new BadInputException(
                $"A trend needs 'from' in 1970 or later and a second or more before 'to', 2 to {MostPoints} points, and at most {MostSignals} signals.");
        }

        return await reader.ReadAsync(line, [.. signal.Distinct()], start, end, (end - start) / points, leaving) is { } trend
            ? TypedResults.Ok(trend)
            : LineRoutes.NoSuchLine(line);
    }
}
