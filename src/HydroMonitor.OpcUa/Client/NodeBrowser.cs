using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Client;

/// <param name="IsMetadata">A standard property, such as a range or a unit, that only describes its parent.</param>
internal sealed record ChildNode(NodeId Id, string Name, NodeClass Class, bool IsMetadata);

/// <summary>Lists the objects and variables under a node (Part 4, 5.9.2).</summary>
internal static class NodeBrowser
{
    private const int PageSize = 1000;
    private const int MaxPages = 10_000;
    private const uint AllFields = 0x3F;

    /// <summary>Stops once it has <paramref name="limit"/> children.</summary>
    public static async Task<(StatusCode Status, List<ChildNode> Children)> BrowseAsync(
        this Session session, NodeId parent, int limit, CancellationToken cancellation)
    {
        var page = await session.CallAsync(Service.Browse, request => WriteBrowse(request, parent), r => ReadPage(r, session), cancellation);
        var children = page.Children;
        for (var pages = 1; page.Continuation.Length > 0; pages++)
        {
            var continuation = page.Continuation;
            if (children.Count >= limit || pages == MaxPages)
            {
                await session.CallAsync(Service.BrowseNext, request => WriteNext(request, continuation, release: true), _ => true, cancellation);
                break;
            }

            page = await session.CallAsync(
                Service.BrowseNext, request => WriteNext(request, continuation, release: false), r => ReadPage(r, session), cancellation);
            children.AddRange(page.Children);
        }

        return (page.Status, [.. children.Take(limit)]);
    }

    private static void WriteBrowse(UaWriter request, NodeId parent)
    {
        request.WriteNodeId(default); // The whole address space: no view,
        request.WriteInt64(0); // no time,
        request.WriteUInt32(0); // and no version.
        request.WriteUInt32(PageSize);
        request.WriteInt32(1);
        request.WriteNodeId(parent);
        request.WriteInt32(0); // Forward.
        request.WriteNodeId(StandardIds.HierarchicalReferences);
        request.WriteBoolean(true); // With their subtypes.
        request.WriteInt32((int)NodeClass.Object | (int)NodeClass.Variable);
        request.WriteUInt32(AllFields);
    }

    private static void WriteNext(UaWriter request, byte[] continuation, bool release)
    {
        request.WriteBoolean(release);
        request.WriteInt32(1);
        request.WriteBytes(continuation);
    }

    private static (StatusCode Status, byte[] Continuation, List<ChildNode> Children) ReadPage(UaReader response, Session session)
    {
        response.ExpectResults(1);
        return (response.ReadStatus(), response.ReadBytes().ToArray(), [.. response.ReadArray(r => ReadReference(r, session)).OfType<ChildNode>()]);
    }

    private static ChildNode? ReadReference(UaReader reader, Session session)
    {
        var reference = reader.ReadNodeId();
        reader.ReadBoolean(); // Its direction.
        var target = reader.ReadExpandedNodeId();
        var name = reader.ReadQualifiedName();
        reader.ReadLocalizedText();
        var nodeClass = (NodeClass)reader.ReadInt32();
        reader.ReadExpandedNodeId(); // Type definition.
        return target is { } address && session.Resolve(address) is { } id
            ? new ChildNode(id, name.Name ?? "", nodeClass, IsMetadata: reference == StandardIds.HasProperty && name.Namespace == 0)
            : null;
    }
}
