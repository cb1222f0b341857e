using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace HydroMonitor.Files.PlantFile.Syntax;

/// <summary>Parses YAML into nodes. YamlDotNet's own tree stops at the first repeated key, and limits neither depth nor aliases.</summary>
internal sealed class YamlTree
{
    private const int MaxDepth = 20;
    private const long MaxNodes = 5_000_000;

    private readonly Dictionary<AnchorName, (Node Node, long Size)> _anchors = [];
    private readonly Parser _parser;
    private readonly Mistakes _mistakes;
    private long _nodes;

    private YamlTree(string text, Mistakes mistakes) => (_parser, _mistakes) = (new Parser(new StringReader(text)), mistakes);

    /// <returns>Null where the text is not YAML, which is then among the mistakes.</returns>
    public static Node? Parse(string text, Mistakes mistakes)
    {
        var tree = new YamlTree(text, mistakes);
        try
        {
            return tree.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            var line = (int)((error as YamlException)?.Start ?? tree._parser.Current?.End ?? Mark.Empty).Line;
            var hint = text.Split('\n').ElementAtOrDefault(line - 1)?.TrimStart(' ').StartsWith('\t') == true ? " Indent with spaces, not tabs." : "";
            mistakes.Add(line, $"This cannot be read as YAML: {error.Message.TrimEnd('.')}.{hint}");
            return null;
        }
    }

    private Node ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
        {
            return new MapNode(1, []);
        }

        var root = Read(depth: 0);
        _parser.Consume<DocumentEnd>();
        return _parser.TryConsume<DocumentStart>(out var next) && Read(depth: 0) is not ScalarNode { Text: null }
            ? throw Refuse(next, "a plant file holds one document, and a second begins here")
            : root;
    }

    private Node Read(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var (line, before) = ((int)start.Start.Line, _nodes++);
        var node = start switch
        {
            _ when depth > MaxDepth => throw Refuse(start, $"it nests more than {MaxDepth} levels deep"),
            _ when _nodes > MaxNodes => throw Refuse(start, $"it holds more than {MaxNodes:N0} values, counting each use of an alias"),
            AnchorAlias alias => Resolve(alias),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new ScalarNode(line, null),
            Scalar scalar => new ScalarNode(line, scalar.Value.Trim()),
            SequenceStart => ReadList(line, depth),
            _ => ReadMap(line, depth),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor] = (node, _nodes - before);
        }

        return node;
    }

    private Node Resolve(AnchorAlias alias)
    {
        var (node, size) =
            _anchors.TryGetValue(alias.Value, out var found) ? found : throw Refuse(alias, $"no anchor '&{alias.Value}' comes before this alias");
        _nodes += size;
        return node;
    }

    private ListNode ReadList(int line, int depth)
    {
        List<Node> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return new(line, items);
    }

    private MapNode ReadMap(int line, int depth)
    {
        OrderedDictionary<string, MapItem> items = [];
        List<MapItem> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = _parser.TryConsume<Scalar>(out var scalar) ? scalar : throw Refuse(_parser.Current!, "a key must be plain text");
            var item = new MapItem((int)key.Start.Line, key.Value.Trim(), Read(depth + 1));
            if (item is { Key: "<<", Value: MapNode defaults })
            {
                merged.AddRange(defaults.Items);
            }
            else if (!items.TryAdd(item.Key, item))
            {
                _mistakes.Add(item.Line, $"'{item.Key}' is given twice; it is on line {items[item.Key].Line} too.");
            }
        }

        merged.ForEach(item => items.TryAdd(item.Key, item));
        return new(line, [.. items.Values]);
    }

    private static YamlException Refuse(ParsingEvent at, string why) => new(at.Start, at.End, why);
}
