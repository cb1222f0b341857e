using System.Globalization;

namespace HydroMonitor.OpcUa.Encoding;

internal enum NodeIdKind : byte
{
    Numeric,
    String,
    Guid,
    Opaque,
}

/// <summary>A node within one session. <see cref="Text"/> holds a string, a GUID, or an opaque id in Base64.</summary>
internal readonly record struct NodeId(ushort Namespace, NodeIdKind Kind, uint Number, string? Text)
{
    public NodeId(uint number, ushort namespaceIndex = 0)
        : this(namespaceIndex, NodeIdKind.Numeric, number, null)
    {
    }

    public NodeId(string text, ushort namespaceIndex)
        : this(namespaceIndex, NodeIdKind.String, 0, text)
    {
    }

    /// <summary>The written form without its namespace, such as <c>s=PT101</c>.</summary>
    public string Identifier => Kind switch
    {
        NodeIdKind.Numeric => "i=" + Number.ToString(CultureInfo.InvariantCulture),
        NodeIdKind.String => "s=" + Text,
        NodeIdKind.Guid => "g=" + Text,
        _ => "b=" + Text,
    };

    public static NodeId FromGuid(Guid guid, ushort namespaceIndex) => new(namespaceIndex, NodeIdKind.Guid, 0, guid.ToString());

    public static NodeId FromBytes(ReadOnlySpan<byte> bytes, ushort namespaceIndex) =>
        new(namespaceIndex, NodeIdKind.Opaque, 0, Convert.ToBase64String(bytes));

    public override string ToString() => Namespace == 0 ? Identifier : $"ns={Namespace};{Identifier}";
}
