using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>sources:</c>.</summary>
internal static class SourcesReader
{
    public static OrderedDictionary<string, SourceDefinition?> Read(Entry sources) =>
        new(sources.Named().Select(entry => KeyValuePair.Create(entry.Key, entry.Section() is { } source ? ReadSource(source) : null)));

    private static SourceDefinition? ReadSource(Section source)
    {
        source.Required("security").OneOf(["none"]);
        var endpoint = source.Required("endpoint");
        if (endpoint.Text() is not { } text)
        {
            return null;
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme == "opc.tcp")
        {
            return new SourceDefinition { Name = source.Owner.Key, Endpoint = address };
        }

        endpoint.Reject("must be an address such as opc.tcp://plc:4840.");
        return null;
    }
}
