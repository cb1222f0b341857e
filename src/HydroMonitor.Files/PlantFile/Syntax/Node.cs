namespace HydroMonitor.Files.PlantFile.Syntax;

/// <summary>A piece of YAML, with the line on which it begins.</summary>
internal abstract record Node(int Line);

/// <param name="Text">Null where a key was written with no value.</param>
internal sealed record ScalarNode(int Line, string? Text) : Node(Line);

internal sealed record ListNode(int Line, IReadOnlyList<Node> Items) : Node(Line);

internal sealed record MapNode(int Line, IReadOnlyList<MapItem> Items) : Node(Line);

internal sealed record MapItem(int Line, string Key, Node Value);
