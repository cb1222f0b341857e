using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>media:</c>.</summary>
internal static class MediaReader
{
    public static OrderedDictionary<string, MediumDefinition?> Read(Entry media) =>
        new(media.Named().Select(entry => KeyValuePair.Create(entry.Key, entry.Section() is { } medium ? ReadMedium(medium) : null)));

    private static MediumDefinition? ReadMedium(Section medium)
    {
        if (medium.Required("model").OneOf(["learned"]) is null)
        {
            medium.AcceptAnyKeys();
            return null;
        }

        return new MediumDefinition { Name = medium.Owner.Key, Model = null };
    }
}
