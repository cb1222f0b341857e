using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>tags:</c>.</summary>
internal static class TagsReader
{
    public static OrderedDictionary<string, TagDefinition?> Read(Entry tags, IReadOnlyDictionary<string, SourceDefinition?> sources) =>
        new(tags.Named().Select((entry, index) =>
            KeyValuePair.Create(entry.Key, entry.Section() is { } tag ? ReadTag(tag, index, sources) : null)));

    private static TagDefinition? ReadTag(Section tag, int index, IReadOnlyDictionary<string, SourceDefinition?> sources)
    {
        if (SignalNames.IsTaken(tag.Owner.Key))
        {
            tag.Owner.Reject("has the name of a computed signal, which history could not tell it from. Rename it; 'column' can keep its heading.");
        }

        var unit = ReadUnit(tag["unit"]);
        var definition = new TagDefinition
        {
            Index = index,
            Name = tag.Owner.Key,
            Unit = unit ?? Unit.None,
            Address = TagAddressReader.Read(tag, sources),
            Column = tag["column"].Text(),
            Description = tag["description"].Text(),
            Range = ReadRange(tag["range"], unit),
            IsOutput = ReadIsOutput(tag),
        };
        return unit is null ? null : definition;
    }

    private static bool ReadIsOutput(Section tag)
    {
        var isOutput = tag["output"].Switch() ?? false;
        if (isOutput && !tag["source"].IsGiven && !tag["node"].IsGiven)
        {
            tag.Owner.Reject("is an output, so it needs 'source' and 'node'.");
        }

        if (isOutput && tag["unit"].IsGiven && !tag["range"].IsGiven)
        {
            tag.Owner.Reject("is an output with a unit, so it needs the 'range' within which it may be written.");
        }

        return isOutput;
    }

    private static Unit? ReadUnit(Entry entry)
    {
        if (!entry.IsGiven)
        {
            return Unit.None;
        }

        var symbol = entry.Text();
        var unit = symbol is null ? null : Units.Find(symbol);
        if (symbol is not null && unit is null)
        {
            entry.Reject($"is not a known unit.{Spelling.DidYouMean(symbol, Units.All.Select(known => known.Symbol))}");
        }

        return unit;
    }

    private static MeasuringRange? ReadRange(Entry entry, Unit? unit)
    {
        if (unit is null || entry.Section() is not { } range)
        {
            return null;
        }

        var min = range.Required("min").Quantity(unit.Dimension, Bounds.Any);
        var max = range.Required("max").Quantity(unit.Dimension, new Bounds(min ?? double.NegativeInfinity, double.PositiveInfinity, ExcludesMin: true));
        return min is null || max is null ? null : new(min.Value, max.Value);
    }
}
