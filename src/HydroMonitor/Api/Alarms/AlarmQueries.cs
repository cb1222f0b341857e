using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HydroMonitor.Api.Alarms;

/// <summary>The routes that read alarms.</summary>
internal static class AlarmQueries
{
    private const int MostEvents = 1000;
    private const int LongestPeriodDays = 31;

    public static void MapAlarmQueries(this IEndpointRouteBuilder api)
    {
        api.MapGet("/alarms", List).WithSummary("The alarms that are not normal, worst first.");
        api.MapGet("/alarms/{id:long}", Detail).WithSummary("One occurrence, open or past, with its inputs and its events.");
        api.MapGet("/alarm-events", Events).WithSummary("The journal, newest first.");
        api.MapGet("/alarm-kinds", Kinds).WithSummary("Each kind's cause, consequence, action and time to respond.");
        api.MapGet("/alarm-figures", Figures).WithSummary("How the alarm system performed; by default over the last 24 hours.");
    }

    public static ProblemHttpResult NoSuchAlarm(long id) => TypedResults.Problem($"There is no alarm {id}.", statusCode: StatusCodes.Status404NotFound);

    private static AlarmList List(LiveMonitor monitor, string? line) =>
        AlarmList.WorstFirst(monitor.Use<Alarm[]>(engine => [.. line is null ? engine.Alarms.Open : engine.Alarms.OpenOn(line)]));

    private static Results<Ok<AlarmDetail>, ProblemHttpResult> Detail(long id, LiveMonitor monitor, AlarmJournal journal)
    {
        var (open, consequences) = monitor.Use(engine => (engine.Alarms.Find(id), engine.Alarms.Open.Where(other => other.CauseId == id).ToList()));
        var entries = journal.ReadAlarm(id);
        if ((open ?? (entries is [.., var last] ? last.Event.Alarm : null)) is not { } alarm)
        {
            return NoSuchAlarm(id);
        }

        var inputs = (open ?? entries[0].Event.Alarm).Inputs.Select(input => input with { Value = input.Value?.OrNull() });
        return TypedResults.Ok(new AlarmDetail(AlarmView.Of(alarm, consequences), [.. inputs], [.. entries.Select(AlarmEventView.Of)]));
    }

    private static AlarmEventPage Events(
        AlarmJournal journal, LiveMonitor monitor, string? line, string? kind, string? from, string? to, long? before, int limit = 100)
    {
        Fields.CheckLimit(limit, MostEvents);
        var zone = monitor.Plant.TimeZone;
        var found = journal.Search(new()
        {
            Line = line,
            Kind = kind is null ? null : ParseKind(kind),
            From = Fields.OptionalTime(nameof(from), from, zone),
            To = Fields.OptionalTime(nameof(to), to, zone),
            Before = before,
            Limit = limit + 1,
        });
        return new([.. found.Take(limit).Select(AlarmEventView.Of)], found.Count > limit ? found[limit - 1].Sequence : null);
    }

    private static AlarmKindList Kinds() => new(
    [
        .. from kind in Enum.GetValues<AlarmKind>()
           let guidance = AlarmCatalogue.Of(kind)
           select new AlarmKindView(kind, guidance.Title, guidance.Cause, guidance.Consequence, guidance.Action, guidance.TimeToRespond.TotalSeconds),
    ]);

    private static AlarmFigures Figures(AlarmJournal journal, LiveMonitor monitor, ServiceSettings settings, string? from, string? to)
    {
        var (now, zone) = (settings.PlantClock.GetUtcNow(), monitor.Plant.TimeZone);
        var end = Fields.OptionalTime(nameof(to), to, zone) ?? now.AddMilliseconds(1);
        var start = Fields.OptionalTime(nameof(from), from, zone) ?? end.AddDays(-1);
        return start < end && (end - start).TotalDays <= LongestPeriodDays
            ? AlarmTally.Of(journal.ReadPeriod(start, end), start, end, monitor.Use(engine => engine.Alarms.Present), now)
            : throw new BadInputException($"'from' must be before 'to', by at most {LongestPeriodDays} days.");
    }

    private static AlarmKind ParseKind(string name) => Names.Of<AlarmKind>().TryGetValue(name, out var kind)
        ? kind
        : throw new BadInputException($"'kind' must be one of: {string.Join(", ", Names.Of<AlarmKind>().Keys)}.");
}

internal sealed record AlarmDetail(AlarmView Alarm, IReadOnlyList<InputValue> Inputs, IReadOnlyList<AlarmEventView> Events);

/// <param name="NextBefore">The <c>before</c> of the next page; null on the last.</param>
internal sealed record AlarmEventPage(IReadOnlyList<AlarmEventView> Events, long? NextBefore);

internal sealed record AlarmKindList(IReadOnlyList<AlarmKindView> Kinds);

internal sealed record AlarmKindView(AlarmKind Kind, string Title, string Cause, string Consequence, string Action, double TimeToRespondS);
