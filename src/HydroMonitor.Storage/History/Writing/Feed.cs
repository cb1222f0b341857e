using System.Text.Json;
using System.Text.Json.Serialization;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>A run of scans that all have the same shape. The spool keeps it as JSON, so the names here are a stored format.</summary>
/// <param name="Id">New for each run, so that the database can tell how far it has got whatever becomes of the spool.</param>
/// <param name="PlantFile">The text in force; null for the service's own health.</param>
internal sealed record Feed(Guid Id, string Site, string? PlantFile, IReadOnlyList<Layout> Layouts)
{
    [JsonIgnore]
    public bool IsPlant => PlantFile is not null;
}

/// <summary>One line's part of a scan.</summary>
/// <param name="Line">Null for the tags that no line uses.</param>
internal sealed record Layout(string? Line, IReadOnlyList<Column> Tags, IReadOnlyList<Column> Signals, bool IsService = false)
{
    public static string KeyOf(string line) => $"line:{line}";

    /// <summary>Eight bytes for each tag, four for each signal, and one for each tag's quality; little-endian, in that order.</summary>
    public int CountBytes() => (9 * Tags.Count) + (4 * Signals.Count);

    public int CountValues() => Tags.Count + Signals.Count;

    public Guid Fingerprint() => Sql.Fingerprint(JsonSerializer.Serialize(this, Sql.Json));

    public string LineKey() =>
        Line is null ? $"tags:{Sql.Fingerprint(string.Join('\n', Tags.Select(tag => tag.Name).Order(StringComparer.Ordinal)))}"
        : IsService ? Line
        : KeyOf(Line);
}

/// <summary>
/// A stored value is in <paramref name="Unit"/>; in SI it is that × <paramref name="SiFactor"/> + <paramref name="SiOffset"/>.
/// </summary>
internal sealed record Column(string Name, string Unit, string Dimension, double SiFactor = 1, double SiOffset = 0)
{
    public static Column Of(TagDefinition tag) =>
        new(tag.Name, tag.Unit.Symbol, tag.Unit.Dimension.Name(), tag.Unit.Factor, tag.Unit.Offset);

    public static Column InSi(string name, Dimension dimension) => new(name, Monitoring.Plant.Unit.SiSymbol(dimension), dimension.Name());
}

/// <param name="Position">Its place in the spool, which only rises.</param>
/// <param name="Data">Each of the feed's layouts in turn.</param>
internal readonly record struct EncodedScan(Feed Feed, DateTimeOffset Time, ReadOnlyMemory<byte> Data, long Position = 0);
