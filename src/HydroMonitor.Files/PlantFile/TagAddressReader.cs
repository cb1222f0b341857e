using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads the keys that say where a tag is on its server.</summary>
internal static class TagAddressReader
{
    public static TagAddress? Read(Section tag, IReadOnlyDictionary<string, SourceDefinition?> sources)
    {
        var element = tag["element"].Integer(0, int.MaxValue);
        var scale = tag["scale"].Number(Bounds.Any) ?? 1;
        var offset = tag["offset"].Number(Bounds.Any) ?? 0;
        if (scale == 0)
        {
            tag["scale"].Reject("must not be 0.");
        }

        if (!tag["source"].IsGiven && !tag["node"].IsGiven)
        {
            return null;
        }

        var source = tag.Required("source").Reference(sources, "sources");
        var node = ReadNode(tag.Required("node"));
        return source is null || node is null ? null : new(source, node, element, scale, offset);
    }

    private static string? ReadNode(Entry node)
    {
        var text = node.Text();
        try
        {
            if (text is not null && NodeAddress.Parse(text).DependsOnNamespaceIndex)
            {
                node.Warn("uses a namespace index, which can change when the server restarts. 'hydromonitor browse' prints the nsu= form.");
            }

            return text;
        }
        catch (FormatException rule)
        {
            node.Reject($"is not a node id: {rule.Message}.");
            return null;
        }
    }
}
