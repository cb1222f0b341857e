using System.Text;
using HydroMonitor.Api.Alarms;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Storage.Local.Notifications;

namespace HydroMonitor.Notifications;

/// <summary>What one mail or one webhook call says. With no notices, it is a trial.</summary>
internal sealed class Message(PlantDefinition plant, IReadOnlyList<Notice> notices)
{
    private const int MostInFull = 10;

    private readonly Notice[] _worstFirst = [.. notices.OrderByDescending(notice => (notice.Event != NoticeEvent.Cleared, notice.Alarm.Priority))];

    public string Site => Printable.Line(plant.Site);

    public string Subject => $"[{Site}] " + _worstFirst switch
    {
        [] => "A trial message from HydroMonitor",
        [var only] => Headline(only),
        [var worst, .. var rest] => $"{Headline(worst)}, and {rest.Length} more",
    };

    /// <summary>Plain text, in which nothing that a plant file or a server says can be taken for markup.</summary>
    public string Body()
    {
        var text = new StringBuilder(notices.Count == 0 ? "This is a trial, and no alarm. Notifications reach this address.\n" : "");
        foreach (var notice in _worstFirst.Take(MostInFull))
        {
            text.AppendJoin('\n', Paragraph(notice).OfType<string>().Select(Printable.Line)).Append("\n\n");
        }

        foreach (var notice in _worstFirst.Skip(MostInFull))
        {
            text.Append(Local(notice.Time)).Append("  ").Append(Headline(notice)).Append('\n');
        }

        return text.ToString().TrimEnd() + '\n';
    }

    public WebhookBody ToWebhookBody() => new(
        Version: 1,
        plant.Site,
        Subject,
        Test: notices.Count == 0,
        [.. notices.Select(notice => new WebhookNotice(notice.Id, notice.Event, notice.Time, LinkTo(notice.Alarm), AlarmView.Of(notice.Alarm)))]);

    private static string Headline(Notice notice)
    {
        var ((line, kind, location), priority) = (notice.Alarm.Key, notice.Alarm.Priority);
        var lead = notice.Event switch
        {
            NoticeEvent.Cleared => "Cleared",
            NoticeEvent.Escalated => $"Now {priority.Name()}",
            NoticeEvent.Unacknowledged => $"{priority}, not acknowledged",
            _ => priority.ToString(),
        };
        return Printable.Line($"{lead}: {AlarmCatalogue.Of(kind).Title}{(line is null ? "" : $" on {line}")}{(location is null ? "" : $" ({location})")}");
    }

    private string?[] Paragraph(Notice notice)
    {
        var (alarm, guidance) = (notice.Alarm, AlarmCatalogue.Of(notice.Alarm.Key.Kind));
        var raised = $"Alarm {alarm.Id}, raised {Local(alarm.RaisedAt)}";
        return notice.Event == NoticeEvent.Cleared
            ? [Headline(notice), $"{raised}, cleared {Local(notice.Time)}.", LinkTo(alarm)]
            :
            [
                Headline(notice),
                alarm.Evidence.Text,
                $"What to do: {alarm.Evidence.Action}",
                $"If nothing is done: {guidance.Consequence}",
                $"{raised}.",
                LinkTo(alarm),
            ];
    }

    private string Local(DateTimeOffset time) => $"{TimeZoneInfo.ConvertTime(time, plant.TimeZone):yyyy-MM-dd HH:mm:ss} {plant.TimeZone.Id}";

    private string? LinkTo(Alarm alarm) => plant.Notifications.ConsoleUrl is { } console ? new Uri(console, $"#/alarms/{alarm.Id}").AbsoluteUri : null;
}

/// <param name="Text">One line, under the name that chat services look for.</param>
internal sealed record WebhookBody(int Version, string Site, string Text, bool Test, IReadOnlyList<WebhookNotice> Notifications);

internal sealed record WebhookNotice(long Id, NoticeEvent Event, DateTimeOffset Time, string? Url, AlarmView Alarm);
