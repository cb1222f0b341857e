using System.Security.Claims;
using HydroMonitor.Access;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Protection;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HydroMonitor.Api.Lines;

/// <summary><c>/api/v1/lines</c>.</summary>
internal static partial class LineRoutes
{
    private const int MostLines = 10_000;

    public static void MapLines(this IEndpointRouteBuilder app)
    {
        var lines = app.MapGroup("/api/v1/lines").WithTags("Lines");
        lines.MapGet("", List).WithSummary("Lines at a glance, worst first; 'find' is a part of a line's or a medium's name.");
        lines.MapGet("/{line}", Detail).WithSummary("One line: its signals, route, instruments and baseline.");
        lines.MapPost("/{line}/relearn", Relearn).RequireAuthorization(Policies.Engineer)
            .WithSummary("Takes a new baseline from the healthy running that follows.");
        app.MapGet("/api/v1/line-names", Names).WithTags("Lines").WithSummary("The name of every line.");
    }

    /// <summary>Finds the line that a route names. Routing leaves a slash in a name escaped.</summary>
    public static LineMonitor? FindRouted(this Engine engine, string line) =>
        engine.FindLine(line) ?? engine.FindLine(line.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase));

    public static ProblemHttpResult NoSuchLine(string line) =>
        TypedResults.Problem($"The plant has no line '{line}'.", statusCode: StatusCodes.Status404NotFound);

    private static LineList List(LiveMonitor monitor, LiveProtection protection, string find = "", int limit = 100)
    {
        Fields.CheckLimit(limit, MostLines);
        var tripped = protection.TrippedLines();
        return monitor.Use(engine => LineList.Of(engine, tripped, find, limit));
    }

    private static LineNames Names(LiveMonitor monitor) => new([.. monitor.Plant.Lines.Select(line => line.Name)]);

    private static Results<Ok<LineDetail>, ProblemHttpResult> Detail(string line, LiveMonitor monitor) =>
        monitor.Use(engine => engine.FindRouted(line) is { } found ? LineDetail.Of(found, engine.Plant.DisplayUnits) : null) is { } detail
            ? TypedResults.Ok(detail)
            : NoSuchLine(line);

    private static Results<NoContent, ProblemHttpResult> Relearn(string line, ClaimsPrincipal user, LiveMonitor monitor, ILogger<LineMonitor> log)
    {
        var engineer = user.Name();
        var name = monitor.Use(engine =>
        {
            var found = engine.FindRouted(line);
            found?.Relearn(engineer);
            return found?.Definition.Name;
        });
        if (name is null)
        {
            return NoSuchLine(line);
        }

        LogRelearn(log, engineer, name);
        return TypedResults.NoContent();
    }

    [LoggerMessage(7001, LogLevel.Information, "{User} asked for a new baseline of {Line}")]
    private static partial void LogRelearn(ILogger log, string user, string line);
}
