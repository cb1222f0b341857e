using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads the keys that say where a tag is on its server.</summary>
internal static class TagAddressReader
{
    public static TagAddress? Read(Section tag, IReadOnlyDictionary<string, SourceDefinition?> sources)
    {
        var element = tag["element"].Integer(0, int.MaxValue);
        var scale = tag["scale"].Number(Bounds.Any) ?? 1;
        var offset = tag["offset"].Number(Bounds.Any) ?? 0;
        if (!tag["source"].IsGiven && !tag["node"].IsGiven)
        {
            return null;
        }

        var source = tag.Required("source").Reference(sources, "sources");
        var node = tag.Required("node").Text();
        return source is null || node is null ? null : new(source, node, element, scale, offset);
    }
}
