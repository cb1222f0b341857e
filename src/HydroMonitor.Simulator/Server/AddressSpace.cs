using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Simulator.Server;

/// <summary>The server's nodes: the plant's variables in the Objects folder, and the few standard nodes that clients ask for.</summary>
internal sealed class AddressSpace
{
    public const string NamespaceUri = "urn:plant";
    private const ushort PlantNamespace = 2;
    private const int Readable = 1;
    private const int ReadableAndWritable = 3;

    private static readonly Variant Namespaces = Variant.ArrayOf(
        BuiltInType.String,
        new[] { StandardIds.NamespaceUri, PlantServer.ApplicationUri, NamespaceUri }.Select(uri => new Variant(BuiltInType.String, Content: uri)));

    private readonly OrderedDictionary<string, PlantVariable> _variables = [];

    /// <summary>Held for the whole of each request.</summary>
    public Lock Gate { get; } = new();

    public void Add(PlantVariable variable) => _variables.Add(variable.Name, variable);

    public DataValue Read(NodeId node, AttributeId attribute)
    {
        var variable = Find(node);
        if (attribute == AttributeId.Value && variable is not null)
        {
            return new DataValue(variable.Status.IsBad() ? default : new Variant(variable.Type, variable.Value), variable.Status);
        }

        if ((variable?.Name ?? StandardName(node)) is not { } name)
        {
            return new DataValue(default, StatusCode.BadNodeIdUnknown);
        }

        Variant? value = attribute switch
        {
            AttributeId.NodeId => new(BuiltInType.NodeId, Content: node),
            AttributeId.NodeClass => new(BuiltInType.Int32, (int)ClassOf(node)),
            AttributeId.BrowseName => new(BuiltInType.QualifiedName, Content: new QualifiedName(node.Namespace, name)),
            AttributeId.DisplayName => new(BuiltInType.LocalizedText, Content: name),
            AttributeId.Value when node == StandardIds.NamespaceArray => Namespaces,
            AttributeId.Value when node == StandardIds.ServerState => new(BuiltInType.Int32, 0), // Running.
            _ when variable is null => null,
            AttributeId.DataType => new(BuiltInType.NodeId, Content: new NodeId((uint)variable.Type)),
            AttributeId.ValueRank => new(BuiltInType.Int32, -1), // A scalar.
            AttributeId.AccessLevel or AttributeId.UserAccessLevel => new(BuiltInType.Byte, variable.IsWritable ? ReadableAndWritable : Readable),
            _ => null,
        };
        return value is null ? new DataValue(default, StatusCode.BadAttributeIdInvalid) : new DataValue(value.Value);
    }

    public StatusCode Write(NodeId node, AttributeId attribute, Variant value)
    {
        if (Find(node) is not { } variable)
        {
            return StandardName(node) is null ? StatusCode.BadNodeIdUnknown : StatusCode.BadNotWritable;
        }

        if (!variable.IsWritable || attribute != AttributeId.Value)
        {
            return StatusCode.BadNotWritable;
        }

        if (value.Type != variable.Type || value.Elements is not null)
        {
            return StatusCode.BadTypeMismatch;
        }

        if (!double.IsFinite(value.Number))
        {
            return StatusCode.BadOutOfRange;
        }

        variable.Value = value.Number;
        return StatusCode.Good;
    }

    /// <summary>Null if there is no such node.</summary>
    public List<(NodeId Id, string Name)>? ChildrenOf(NodeId node) =>
        node == StandardIds.RootFolder ? [(StandardIds.ObjectsFolder, "Objects")]
        : node == StandardIds.ObjectsFolder ? [.. _variables.Keys.Select(name => (new NodeId(name, PlantNamespace), name))]
        : Find(node) is not null || StandardName(node) is not null ? []
        : null;

    public static NodeClass ClassOf(NodeId node) =>
        node == StandardIds.RootFolder || node == StandardIds.ObjectsFolder ? NodeClass.Object : NodeClass.Variable;

    private static string? StandardName(NodeId node) =>
        node == StandardIds.RootFolder ? "Root"
        : node == StandardIds.ObjectsFolder ? "Objects"
        : node == StandardIds.NamespaceArray ? "NamespaceArray"
        : node == StandardIds.ServerState ? "State"
        : null;

    private PlantVariable? Find(NodeId node) =>
        node is { Namespace: PlantNamespace, Kind: NodeIdKind.String, Text: { } name } ? _variables.GetValueOrDefault(name) : null;
}
