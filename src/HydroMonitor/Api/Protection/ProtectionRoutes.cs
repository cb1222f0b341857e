using System.Security.Claims;
using HydroMonitor.Access;
using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Protection;
using HydroMonitor.Storage.Local.Protection;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HydroMonitor.Api.Protection;

/// <summary>The routes that show protection and reset its trips. None writes to a PLC, and none arms a line: only the plant file does.</summary>
internal static class ProtectionRoutes
{
    private const int MostEntries = 1000;
    private static readonly TimeSpan ShortestOverride = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestOverride = TimeSpan.FromHours(4);

    public static void MapProtection(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/api/v1/protection").WithTags("Protection");
        api.MapGet("", List).WithSummary("Each protected line's mode, outputs and trips.");
        api.MapGet("/journal", Journal).WithSummary("Trips, resets and writes, newest first.");
        api.MapPost("/trips/{id:long}/reset", Reset).RequireAuthorization(Policies.Operator).WithSummary("Release a latched trip.");
    }

    private static ProtectionList List(string? line, LiveProtection protection) => new([.. protection.Status(line).Select(LineProtectionView.Of)]);

    private static ProtectionJournalPage Journal(ProtectionJournal journal, string? line, long? before, int limit = 100)
    {
        Fields.CheckLimit(limit, MostEntries);
        return new([.. journal.Read(line, before, limit).Select(entry => ProtectionEntryView.Of(entry.Id, entry.Event))]);
    }

    private static Results<NoContent, ProblemHttpResult> Reset(
        long id, TripResetRequest? body, ClaimsPrincipal user, LiveMonitor monitor, LiveProtection protection)
    {
        var request = body?.OverrideS is { } seconds
            ? new(user.Name(), Fields.RequiredText("reason", body.Reason), Fields.Seconds("override_s", seconds, ShortestOverride, LongestOverride))
            : new ResetRequest(user.Name(), Fields.OptionalText("reason", body?.Reason));
        try
        {
            return monitor.Use(engine =>
            {
                protection.Reset(id, request, engine.Alarms);
                return TypedResults.NoContent();
            });
        }
        catch (ResetRefusedException refusal)
        {
            return TypedResults.Problem(refusal.Message, statusCode: StatusCodes.Status409Conflict);
        }
    }
}

/// <param name="OverrideS">For how long the output may stay released though its alarm has not cleared.</param>
internal sealed record TripResetRequest(string? Reason = null, double? OverrideS = null);
