using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Simulator.Server;

/// <summary>Answers Read, Write and Browse, item for item.</summary>
internal sealed class NodeServices(AddressSpace nodes)
{
    private const int InverseOnly = 1;

    public void Read(UaReader request, UaWriter response)
    {
        request.ReadDouble(); // Maximum age.
        request.ReadInt32(); // Which timestamps: a simulated clock has none to give.
        AnswerEach(request, response, () =>
        {
            var (node, attribute, hasRange) = ReadTarget(request);
            request.ReadUInt16(); // The data encoding's namespace,
            request.ReadBytes(); // and its name.
            response.WriteDataValue(hasRange ? new DataValue(default, StatusCode.BadIndexRangeNoData) : nodes.Read(node, attribute));
        });
    }

    public void Write(UaReader request, UaWriter response) => AnswerEach(request, response, () =>
    {
        var (node, attribute, hasRange) = ReadTarget(request);
        var value = request.ReadDataValue().Value;
        response.WriteStatus(hasRange ? StatusCode.BadIndexRangeNoData : nodes.Write(node, attribute, value));
    });

    /// <summary>Gives every child in one page, by the one kind of reference that there is.</summary>
    public void Browse(UaReader request, UaWriter response)
    {
        request.ReadNodeId(); // The view,
        request.Take(8 + 4 + 4); // its time and version, and the page size.
        AnswerEach(request, response, () =>
        {
            var children = nodes.ChildrenOf(request.ReadNodeId());
            var isForward = request.ReadInt32() != InverseOnly;
            var reference = request.ReadNodeId();
            request.ReadBoolean(); // With subtypes.
            var classes = request.ReadInt32();
            request.ReadUInt32(); // Which fields.
            var follows = isForward && (reference == default || reference == StandardIds.References
                || reference == StandardIds.HierarchicalReferences || reference == StandardIds.Organizes);
            var wanted = (children ?? []).Where(child => follows && (classes == 0 || (classes & (int)AddressSpace.ClassOf(child.Id)) != 0));

            response.WriteStatus(children is null ? StatusCode.BadNodeIdUnknown : StatusCode.Good);
            response.WriteNull(); // No continuation.
            response.WriteArray([.. wanted], child => WriteReference(response, child.Id, child.Name));
        });
    }

    private static (NodeId Node, AttributeId Attribute, bool HasRange) ReadTarget(UaReader request) =>
        (request.ReadNodeId(), (AttributeId)request.ReadUInt32(), !request.ReadBytes().IsEmpty);

    private static void WriteReference(UaWriter response, NodeId child, string name)
    {
        var nodeClass = AddressSpace.ClassOf(child);
        response.WriteNodeId(StandardIds.Organizes);
        response.WriteBoolean(true);
        response.WriteNodeId(child);
        response.WriteQualifiedName(new QualifiedName(child.Namespace, name));
        response.WriteLocalizedText(name);
        response.WriteInt32((int)nodeClass);
        response.WriteNodeId(nodeClass == NodeClass.Object ? StandardIds.FolderType : StandardIds.BaseDataVariableType);
    }

    private void AnswerEach(UaReader request, UaWriter response, Action answerItem)
    {
        var count = request.ReadArrayLength();
        response.WriteInt32(count);
        lock (nodes.Gate)
        {
            for (var i = 0; i < count; i++)
            {
                answerItem();
            }
        }

        response.WriteNull(); // No diagnostics.
    }
}
