using System.Globalization;

namespace HydroMonitor.OpcUa.Encoding;

/// <summary>An attribute of a node, or one element of it if it is an array (Part 4, ReadValueId).</summary>
internal readonly record struct ReadItem(NodeId Node, int? Element = null, AttributeId Attribute = AttributeId.Value)
{
    public void Write(UaWriter writer)
    {
        WriteTarget(writer);
        writer.WriteQualifiedName(default); // The default data encoding.
    }

    /// <summary>The fields that an item to read shares with an item to write.</summary>
    public void WriteTarget(UaWriter writer)
    {
        writer.WriteNodeId(Node);
        writer.WriteUInt32((uint)Attribute);
        writer.WriteString(Element?.ToString(CultureInfo.InvariantCulture));
    }
}
