using HydroMonitor.Files.Quantities;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Syntax;

/// <summary>
/// A key's value. Each reading gives null where the key is absent or its value is wrong; a wrong one is noted among the mistakes,
/// and reading goes on.
/// </summary>
internal sealed class Entry(Entry? parent, string key, Node? node, int line, Mistakes mistakes)
{
    private const double LongestDuration = 36_500 * 86_400.0;

    public string Key => key;

    public int Line => line;

    public bool IsGiven => node is not null;

    public bool IsList => node is ListNode;

    public bool IsSection => node is MapNode;

    /// <summary>"lines.paste-1.route[2].pipe.length".</summary>
    public string Path => parent is null or { Path: "" } ? key : key.StartsWith('[') ? parent.Path + key : $"{parent.Path}.{key}";

    /// <param name="rule">The rest of a sentence that begins with the value: "must be above 0 m."</param>
    public void Reject(string rule) => mistakes.Add(line, Sentence(rule));

    /// <summary>For a value that may be a secret, which no message should repeat.</summary>
    public void RejectUnquoted(string rule) => mistakes.Add(line, $"{Path} {rule}");

    /// <summary>For what works, but may not do what the user wants.</summary>
    public void Warn(string advice) => mistakes.Warn(line, Sentence(advice));

    /// <inheritdoc cref="Mistakes.CheckWhenSound"/>
    public void CheckWhenSound(Action<PlantDefinition> check) => mistakes.CheckWhenSound(check);

    public string? Text() => node switch
    {
        null => null,
        ScalarNode { Text: { Length: > 0 } text } => text,
        ScalarNode => Rejected<string>("needs a value."),
        _ => Rejected<string>("must be a single value, not a list or a section."),
    };

    /// <summary>A number with a unit, in SI.</summary>
    public double? Quantity(Dimension dimension, Bounds bounds) =>
        Text() is not { } text ? null
        : QuantityText.TryParse(text, dimension, bounds, out var value, out var rule) ? value
        : Rejected<double?>(rule);

    /// <summary>A step along a scale, not a point on it: 2 K is 2 °C, not −271 °C.</summary>
    public double? Difference(Dimension dimension) =>
        (Quantity(dimension, Bounds.Any) - QuantityText.ZeroOf(Text())) switch
        {
            < 0 => Rejected<double?>("must not be negative."),
            var step => step,
        };

    public double? Number(Bounds bounds) => Quantity(Dimension.None, bounds);

    public int? Integer(int min, int max) =>
        Number(new(min, max)) is not { } value ? null : double.IsInteger(value) ? (int)value : Rejected<int?>("must be a whole number.");

    /// <param name="seconds">The bounds, in seconds.</param>
    public TimeSpan? Duration(Bounds seconds) =>
        Quantity(Dimension.Time, seconds with { Max = Math.Min(seconds.Max, LongestDuration) }) is { } value ? TimeSpan.FromSeconds(value) : null;

    public bool? Switch() => Text()?.ToUpperInvariant() switch
    {
        null => null,
        "TRUE" or "YES" or "ON" => true,
        "FALSE" or "NO" or "OFF" => false,
        _ => Rejected<bool?>("must be true or false."),
    };

    /// <summary>One of an enum's members, spelled like <c>restart-risk</c>.</summary>
    public T? Choice<T>() where T : struct, Enum => OneOf(Names.Of<T>().Keys) is { } name ? Names.Of<T>()[name] : null;

    public string? OneOf(IEnumerable<string> choices) =>
        Text() is not { } text ? null
        : choices.Contains(text) ? text
        : Rejected<string>($"must be one of: {string.Join(", ", choices)}.{mistakes.DidYouMean(text, choices)}");

    /// <summary>Something that another section of the file defines. A definition that had a mistake of its own is null.</summary>
    public T? Reference<T>(IReadOnlyDictionary<string, T?> defined, string section) where T : class =>
        Text() is not { } name ? null
        : defined.TryGetValue(name, out var found) ? found
        : Rejected<T>($"is not defined under '{section}'.{mistakes.DidYouMean(name, defined.Keys)}");

    public Section? Section()
    {
        if (Map() is not { } map)
        {
            return null;
        }

        var section = new Section(this, map, mistakes);
        mistakes.CheckAtEnd(section);
        return section;
    }

    /// <summary>The entries of a mapping whose keys are the user's own names.</summary>
    public IReadOnlyList<Entry> Named() => [.. (Map()?.Items ?? []).Select(item => Child(item.Key, item.Value, item.Line).WithCheckedName())];

    public IReadOnlyList<Entry> List() => node switch
    {
        null or ScalarNode { Text: null } => [],
        ListNode list => [.. list.Items.Select((item, index) => Child($"[{index + 1}]", item, item.Line))],
        _ => Rejected<Entry[]>("must be a list: begin each item with '- ', or write [a, b].") ?? [],
    };

    /// <summary>A list whose items are sections.</summary>
    public IEnumerable<Section> Sections() => List().Select(item => item.Section()).OfType<Section>();

    /// <summary>A list that is not empty, or its one item alone.</summary>
    public IReadOnlyList<Entry> OneOrMore()
    {
        if (node is ListNode { Items: [] })
        {
            Reject("is an empty list. Fill it, or leave the key out.");
        }

        return IsList ? List() : IsGiven ? [this] : [];
    }

    public Entry Child(string childKey, Node? childNode, int childLine) => new(this, childKey, childNode, childLine, mistakes);

    private MapNode? Map() => node switch
    {
        null => null,
        MapNode map => map,
        ScalarNode { Text: null } => new MapNode(line, []),
        _ => Rejected<MapNode>("must be a section of 'key: value' pairs."),
    };

    private Entry WithCheckedName()
    {
        if (key.Length is 0 or > 100 || key.Any(char.IsControl))
        {
            mistakes.Add(line, $"{parent?.Path}: a name has 1 to 100 characters, all printable.");
        }

        return this;
    }

    private T? Rejected<T>(string rule)
    {
        Reject(rule);
        return default;
    }

    private string Sentence(string rest)
    {
        var place = Path.Length == 0 ? "The plant file" : Path;
        return node is ScalarNode { Text: { Length: > 0 } text } ? $"{place}: {Printable.Quote(text)} {rest}" : $"{place} {rest}";
    }
}
