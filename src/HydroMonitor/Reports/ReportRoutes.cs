using System.Text;
using HydroMonitor.Api.Alarms;
using HydroMonitor.Api.Trends;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Replay;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HydroMonitor.Reports;

/// <summary><c>/api/v1/alarms/{id}/report</c>.</summary>
internal static class ReportRoutes
{
    public static void MapReports(this IEndpointRouteBuilder app) =>
        app.MapGet("/api/v1/alarms/{id:long}/report", ReadAsync).WithTags("Alarms")
            .Produces(StatusCodes.Status200OK, contentType: "text/html")
            .WithSummary("One occurrence's incident report, as a page that stands alone.");

    private static async Task<Results<ContentHttpResult, ProblemHttpResult>> ReadAsync(
        long id, LiveMonitor monitor, AlarmJournal journal, TrendReader trends, ServiceSettings settings,
        HttpResponse response, CancellationToken leaving)
    {
        var (now, open) = (settings.PlantClock.GetUtcNow(), monitor.Use(engine => engine.Alarms.Find(id)));
        var own = journal.ReadAlarm(id);
        if ((open ?? (own is [.., var last] ? last.Event.Alarm : null)) is not { } latest)
        {
            return AlarmQueries.NoSuchAlarm(id);
        }

        var followers = EventsBeside(latest, journal, now)
            .Where(change => change.Alarm.CauseId == id).Select(change => change.Alarm.Id).Distinct().Order();
        var consequences = followers.Select(journal.ReadAlarm).ToList();
        var events = consequences.SelectMany(entries => entries).Concat(own).OrderBy(entry => entry.Sequence).Select(entry => entry.Event);
        var incident = new Incident(
            own.Count == 0 ? latest : AtItsWorst(own, latest),
            [.. consequences.Select(entries => AtItsWorst(entries, entries[^1].Event.Alarm))]);
        var chapter = monitor.Use(engine => Chapter.Of(incident, events, engine, DateTimeOffset.UnixEpoch, now));
        if (chapter.Plots.Count > 0
            && await trends.ReadAsync(chapter.Line!, [.. chapter.Signals], chapter.From, chapter.To, chapter.Step, leaving) is { } trend)
        {
            foreach (var (signal, values) in trend.Series)
            {
                chapter.Traces[signal] = [.. trend.Times.Zip(values, (time, value) => (time, value ?? double.NaN))];
            }
        }

        response.Headers.ContentSecurityPolicy = $"{ReportPage.ContentPolicy}; frame-ancestors 'none'";
        return TypedResults.Text(new IncidentReport(monitor.Plant).OfAlarm(chapter, now), "text/html", Encoding.UTF8);
    }

    // A line's alarm has its consequences on that line, so the other lines' events need not be read.
    private static IEnumerable<AlarmEvent> EventsBeside(Alarm alarm, AlarmJournal journal, DateTimeOffset now)
    {
        var (from, to) = (alarm.RaisedAt, (alarm.ClearedAt ?? now).AddSeconds(1));
        return alarm.Key.Line is { } line
            ? journal.Search(new() { Line = line, From = from, To = to, Limit = int.MaxValue }).Select(entry => entry.Event)
            : journal.ReadPeriod(from, to);
    }

    // The journal keeps an alarm's inputs with its first event only.
    private static Alarm AtItsWorst(IReadOnlyList<JournalEntry> entries, Alarm latest)
    {
        var worst = entries.MaxBy(entry => entry.Event.Alarm.Priority)!.Event.Alarm;
        return latest with { Priority = worst.Priority, Evidence = worst.Evidence, Inputs = entries[0].Event.Alarm.Inputs };
    }
}
