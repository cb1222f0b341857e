using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Client;

/// <param name="Path">The names from below the starting node down to this one.</param>
internal sealed record SurveyedNode(NodeId Id, IReadOnlyList<string> Path)
{
    /// <summary>Null for a folder or other object.</summary>
    public VariableFacts? Variable { get; init; }
}

/// <param name="Value">Of an array, only the first element.</param>
/// <param name="Unit">The symbol that the server gives, if any.</param>
internal sealed record VariableFacts(BuiltInType Type, bool IsArray, DataValue Value, bool IsWritable, string? Unit);

/// <summary>Walks a server's tree, depth first, and reads what an engineer wants to know of each variable.</summary>
internal sealed class NodeSurvey(Session session, int maxDepth, int maxNodes)
{
    private const int WriteAccess = 2;

    private readonly List<Found> _found = [];
    private readonly HashSet<NodeId> _visited = [];

    /// <summary>Whether the limit on nodes left some out.</summary>
    public bool IsCut { get; private set; }

    public async Task<List<SurveyedNode>> RunAsync(NodeId start, CancellationToken cancellation)
    {
        var facts = await session.ReadAsync(
            [new(start, Attribute: AttributeId.NodeClass), new(start, Attribute: AttributeId.BrowseName)], cancellation);
        if (facts[0].Status.IsBad())
        {
            throw UaException.Refused(facts[0].Status, $"to show {session.AddressOf(start)}");
        }

        var isVariable = (NodeClass)facts[0].Value.Number == NodeClass.Variable;
        var root = new Found(start, isVariable ? [(facts[1].Value.Content as QualifiedName?)?.Name ?? ""] : [], isVariable);
        _visited.Add(start);
        _found.AddRange(isVariable ? [root] : []);
        await WalkAsync(root, cancellation);

        var variables = await DescribeAsync([.. _found.Where(node => node.IsVariable)], cancellation);
        return [.. _found.Select(node => new SurveyedNode(node.Id, node.Path) { Variable = variables.GetValueOrDefault(node.Id) })];
    }

    private async Task WalkAsync(Found parent, CancellationToken cancellation)
    {
        // Room for the children that will be passed over.
        var (_, children) = await session.BrowseAsync(parent.Id, limit: (2 * maxNodes) + 100, cancellation);
        parent.Unit = children.Find(child => child is { IsMetadata: true, Name: "EngineeringUnits" })?.Id;

        // The standard objects in the Objects folder describe the server, not the plant.
        foreach (var child in children.Where(child => !child.IsMetadata && !(parent.Id == StandardIds.ObjectsFolder && child.Id.Namespace == 0)))
        {
            if (parent.Path.Count < maxDepth && _visited.Add(child.Id))
            {
                IsCut |= _found.Count == maxNodes;
                if (IsCut)
                {
                    return;
                }

                _found.Add(new Found(child.Id, [.. parent.Path, child.Name], child.Class == NodeClass.Variable));
                await WalkAsync(_found[^1], cancellation);
            }
        }
    }

    private async Task<Dictionary<NodeId, VariableFacts>> DescribeAsync(List<Found> variables, CancellationToken cancellation)
    {
        Task<DataValue[]> Read(Func<Found, int, ReadItem> item) => session.ReadAsync([.. variables.Select(item)], cancellation);
        var types = await Read((node, _) => new(node.Id, Attribute: AttributeId.DataType));
        var ranks = await Read((node, _) => new(node.Id, Attribute: AttributeId.ValueRank));
        var access = await Read((node, _) => new(node.Id, Attribute: AttributeId.UserAccessLevel));
        var units = await Read((node, _) => new(node.Unit ?? default));
        bool DeclaresArray(int i) => ranks[i] is { Status: StatusCode.Good, Value.Number: >= 0 };
        var values = await Read((node, i) => new(node.Id, Element: DeclaresArray(i) ? 0 : null));

        return variables.Index().ToDictionary(pair => pair.Item.Id, pair =>
        {
            var (i, value) = (pair.Index, values[pair.Index].Value);
            var declared = types[i].Value.Content is NodeId { Namespace: 0, Number: <= (uint)BuiltInType.DiagnosticInfo } id ? id.Number : 0;
            return new VariableFacts(
                value.Type == BuiltInType.Null ? (BuiltInType)declared : value.Type,
                IsArray: DeclaresArray(i) || value.Elements is not null,
                values[i] with { Value = value.Elements is { } elements ? elements.ElementAtOrDefault(0) : value },
                IsWritable: ((int)access[i].Value.Number & WriteAccess) != 0,
                units[i].Value.Content as string);
        });
    }

    private sealed record Found(NodeId Id, IReadOnlyList<string> Path, bool IsVariable)
    {
        public NodeId? Unit { get; set; }
    }
}
