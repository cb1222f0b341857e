using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>notifications:</c>.</summary>
internal static class NotificationsReader
{
    private static readonly Bounds EscalationDelays = new(1, 86_400);

    /// <param name="linesEntry">Names the lines that had mistakes too, so that one slip is not reported twice.</param>
    public static NotificationSettings Read(Entry entry, Entry linesEntry, IReadOnlyList<LineDefinition> lines, string plantFile)
    {
        if (entry.Section() is not { } section)
        {
            return NotificationSettings.None;
        }

        var recipients = RecipientsReader.Read(section["recipients"], section["mail"], plantFile);
        var byName = linesEntry.Named().DistinctBy(line => line.Key).ToDictionary(line => line.Key, LineDefinition? (_) => null);
        foreach (var line in lines)
        {
            byName[line.Name] = line;
        }

        NotificationRoute[] routes = [.. section["routes"].Sections().Select(route => ReadRoute(route, recipients, byName))];
        if (!section["routes"].IsGiven && recipients.Count > 0)
        {
            entry.Warn("has no 'routes', so nobody is told of alarms.");
        }

        return new(recipients!, routes, ReadConsoleUrl(section["console_url"])) { Digest = DigestReader.Read(section["digest"], recipients) };
    }

    private static NotificationRoute ReadRoute(
        Section route, Dictionary<string, IReadOnlyList<Destination>?> recipients, Dictionary<string, LineDefinition?> allLines)
    {
        var lines = route["lines"].OneOrMore().Select(line => line.Reference(allLines, "lines")).OfType<LineDefinition>().ToList();
        var kinds = route["kinds"].OneOrMore().Select(kind => kind.Choice<AlarmKind>()).OfType<AlarmKind>().ToHashSet();
        var (delay, sendsCleared) = (route["unacknowledged_for"].Duration(EscalationDelays), route["cleared"].Switch() ?? false);
        if (delay is not null && sendsCleared)
        {
            route["cleared"].Reject("does not go with 'unacknowledged_for': most alarms that clear were never sent by this route.");
        }

        if (lines.Count > 0 && kinds.Contains(AlarmKind.System))
        {
            route["kinds"].Warn("has 'system', but a route with 'lines' never takes it: that kind belongs to no line.");
        }

        return new()
        {
            To = [.. route.Required("to").OneOrMore().SelectMany(name => name.Reference(recipients, "notifications.recipients") ?? [])],
            Lines = lines.Count == 0 ? null : lines.Select(line => line.Name).ToHashSet(),
            Sources = lines.SelectMany(line => line.Tags).Select(tag => tag.Address?.Source.Name).OfType<string>().ToHashSet(),
            Kinds = kinds.Count == 0 ? null : kinds,
            MinPriority = route["min_priority"].Choice<Priority>() ?? Priority.Low,
            UnacknowledgedFor = delay,
            SendsCleared = sendsCleared,
        };
    }

    private static Uri? ReadConsoleUrl(Entry entry)
    {
        var text = entry.Text();
        var url = text is null ? null : WebhookDestination.ParseUrl(text);
        if (text is not null && url is null)
        {
            entry.RejectUnquoted("must be the console's address, such as https://hydro.example.com:5443.");
        }

        return url;
    }
}
