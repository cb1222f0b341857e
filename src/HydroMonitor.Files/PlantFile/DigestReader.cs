using System.Globalization;
using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>notifications.digest:</c>.</summary>
internal static class DigestReader
{
    public static DigestSettings? Read(Entry entry, IReadOnlyDictionary<string, IReadOnlyList<Destination>?> recipients)
    {
        if (entry.Section() is not { } digest)
        {
            return null;
        }

        var addresses = digest.Required("to").OneOrMore().SelectMany(name => AddressesOf(name, recipients));
        return new([.. addresses.DistinctBy(to => to.Address)], ReadTime(digest["at"]));
    }

    private static List<MailDestination> AddressesOf(Entry name, IReadOnlyDictionary<string, IReadOnlyList<Destination>?> recipients)
    {
        var addresses = name.Reference(recipients, "notifications.recipients")?.OfType<MailDestination>().ToList();
        if (addresses is [])
        {
            name.Reject("has no mail address, and the digest goes by mail only.");
        }

        return addresses ?? [];
    }

    private static TimeOnly ReadTime(Entry entry)
    {
        if (!TimeOnly.TryParseExact(entry.Text() ?? "6:00", "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
        {
            entry.Reject("must be a time of day, such as 06:00.");
        }

        return time;
    }
}
