using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Resolves the tags that one line names, and remembers which they were.</summary>
internal sealed class LineTags(IReadOnlyDictionary<string, TagDefinition?> defined)
{
    private readonly List<TagDefinition> _used = [];

    public IReadOnlyList<TagDefinition> Used => [.. _used.DistinctBy(tag => tag.Index).OrderBy(tag => tag.Index)];

    /// <param name="dimensions">What the tag may measure; with none given, anything.</param>
    public TagDefinition? Read(Entry entry, params Dimension[] dimensions)
    {
        if (entry.Reference(defined, "tags") is not { } tag)
        {
            return null;
        }

        if (dimensions.Length > 0 && !dimensions.Contains(tag.Unit.Dimension))
        {
            var has = tag.Unit.Dimension == Dimension.None ? "has no unit" : $"is in {tag.Unit.Symbol}";
            var needs = dimensions[0] == Dimension.None ? "no unit" : $"a unit of {QuantityText.Offer(dimensions[0])}";
            entry.Reject($"{has}; a tag used here needs {needs}.");
        }

        _used.Add(tag);
        return tag;
    }
}
