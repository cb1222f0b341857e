using System.Security.Claims;
using HydroMonitor.Access;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.Mvc;
using Outcome = Microsoft.AspNetCore.Http.HttpResults.Results<
    Microsoft.AspNetCore.Http.HttpResults.Ok<HydroMonitor.Api.Alarms.AlarmView>, Microsoft.AspNetCore.Http.HttpResults.ProblemHttpResult>;

namespace HydroMonitor.Api.Alarms;

/// <summary>The routes by which people act on alarms.</summary>
internal static class AlarmCommands
{
    private const int MostAtOnce = 500;
    private static readonly TimeSpan ShortestShelf = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestShelf = TimeSpan.FromHours(24);

    public static void MapAlarmCommands(this IEndpointRouteBuilder api)
    {
        var operators = api.MapGroup("/alarms").RequireAuthorization(Policies.Operator);
        operators.MapPost("/acknowledge", AcknowledgeMany).WithSummary("Acknowledge several occurrences. One that has changed is refused.");
        operators.MapPost("/{id:long}/acknowledge", Acknowledge).WithSummary("Acknowledge one annunciation of one occurrence.");
        operators.MapPost("/{id:long}/shelve", Shelve).WithSummary("Hide an alarm and its recurrences for a time.");
        operators.MapPost("/{id:long}/unshelve", Unshelve).WithSummary("End a shelf early.");
        operators.MapPost("/{id:long}/comments", Comment).WithSummary("Add a comment to an occurrence, open or past.");

        var engineers = api.MapGroup("/alarms").RequireAuthorization(Policies.Engineer);
        engineers.MapPost("/{id:long}/remove-from-service", Remove).WithSummary("Hide an alarm and its recurrences until it is returned to service.");
        engineers.MapPost("/{id:long}/return-to-service", Return).WithSummary("Return an alarm to service.");
    }

    private static Outcome Acknowledge([AsParameters] Target target, AcknowledgeRequest? body) =>
        target.Apply((alarms, user) => alarms.Acknowledge(target.Id, body?.Annunciation ?? 1, user, Fields.OptionalText("comment", body?.Comment)));

    private static Outcome Shelve([AsParameters] Target target, ShelveRequest body) => target.Apply((alarms, user) => alarms.Shelve(
        target.Id, Fields.Seconds("duration_s", body.DurationS, ShortestShelf, LongestShelf), user, Fields.RequiredText("reason", body.Reason)));

    private static Outcome Unshelve([AsParameters] Target target, ReasonRequest? body) =>
        target.Apply((alarms, user) => alarms.Unshelve(target.Id, user, Fields.OptionalText("reason", body?.Reason)));

    private static Outcome Remove([AsParameters] Target target, ReasonRequest body) =>
        target.Apply((alarms, user) => alarms.RemoveFromService(target.Id, user, Fields.RequiredText("reason", body.Reason)));

    private static Outcome Return([AsParameters] Target target, ReasonRequest? body) =>
        target.Apply((alarms, user) => alarms.ReturnToService(target.Id, user, Fields.OptionalText("reason", body?.Reason)));

    private static Outcome Comment([AsParameters] Target target, CommentRequest body) => target.Find() is { } alarm
        ? target.Apply((alarms, user) => alarms.Comment(alarm, user, Fields.RequiredText("text", body.Text)))
        : AlarmQueries.NoSuchAlarm(target.Id);

    private static AcknowledgeManyAnswer AcknowledgeMany(AcknowledgeManyRequest body, ClaimsPrincipal user, LiveMonitor monitor)
    {
        if (body.Alarms is not { Count: <= MostAtOnce } calls || calls.Any(call => call is null))
        {
            throw new BadInputException($"'alarms' must be a list of at most {MostAtOnce} objects, each with 'id' and 'annunciation'.");
        }

        var done = monitor.Use(engine => calls.Distinct().ToLookup(call => TryAcknowledge(engine.Alarms, call, user.Name()), call => call.Id));
        return new([.. done[true]], [.. done[false]]);
    }

    private static bool TryAcknowledge(AlarmManager alarms, AlarmCall call, string user)
    {
        try
        {
            alarms.Acknowledge(call.Id, call.Annunciation, user);
            return true;
        }
        catch (AlarmConflictException)
        {
            return false;
        }
    }

    /// <summary>The occurrence that a route names, and who is acting on it.</summary>
    internal readonly record struct Target([FromRoute(Name = "id")] long Id, ClaimsPrincipal User, LiveMonitor Monitor, AlarmJournal Journal)
    {
        public Alarm? Find()
        {
            var id = Id;
            return Monitor.Use(engine => engine.Alarms.Find(id)) ?? (Journal.ReadAlarm(id) is [.., var last] ? last.Event.Alarm : null);
        }

        public Outcome Apply(Func<AlarmManager, string, Alarm> command)
        {
            var user = User.Name();
            try
            {
                return TypedResults.Ok(AlarmView.Of(Monitor.Use(engine => command(engine.Alarms, user))));
            }
            catch (AlarmConflictException conflict)
            {
                return Find() is null
                    ? AlarmQueries.NoSuchAlarm(Id)
                    : TypedResults.Problem(conflict.Message, statusCode: StatusCodes.Status409Conflict);
            }
        }
    }
}

/// <param name="Annunciation">The alarm's <c>annunciation</c> as the user saw it; the first, where it is left out.</param>
internal sealed record AcknowledgeRequest(int? Annunciation = null, string? Comment = null);

internal sealed record ShelveRequest(string? Reason, double? DurationS);

internal sealed record ReasonRequest(string? Reason = null);

internal sealed record CommentRequest(string? Text);

internal sealed record AlarmCall(long Id, int Annunciation = 1);

internal sealed record AcknowledgeManyRequest(IReadOnlyList<AlarmCall>? Alarms);

internal sealed record AcknowledgeManyAnswer(IReadOnlyList<long> Acknowledged, IReadOnlyList<long> Refused);
