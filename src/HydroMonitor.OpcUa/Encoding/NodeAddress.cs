using System.Buffers.Text;
using System.Globalization;

namespace HydroMonitor.OpcUa.Encoding;

/// <summary>A node as people write it (Part 6, 5.1.12). A namespace URI outlives a session; a namespace index may not.</summary>
internal readonly record struct NodeAddress(NodeId Id, string? NamespaceUri = null)
{
    private const int MaxLength = 4096;

    public bool DependsOnNamespaceIndex => NamespaceUri is null && Id.Namespace != 0;

    /// <exception cref="FormatException">The message is the rule that the text breaks.</exception>
    public static NodeAddress Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            throw new FormatException($"a node id has at most {MaxLength} characters");
        }

        return text.Split(';', 2) is [var prefix, var identifier] ? prefix.Split('=', 2) switch
        {
            ["nsu", { Length: > 0 } uri] => new NodeAddress(ParseIdentifier(identifier, 0), Unescape(uri)),
            ["ns", var index] => ushort.TryParse(index, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? new NodeAddress(ParseIdentifier(identifier, number))
                : throw new FormatException("ns= takes a whole number from 0 to 65535; a namespace URI goes after nsu="),
            _ => new NodeAddress(ParseIdentifier(text, 0)),
        } : new NodeAddress(ParseIdentifier(text, 0));
    }

    public override string ToString() =>
        NamespaceUri is null ? Id.ToString() : $"nsu={NamespaceUri.Replace("%", "%25").Replace(";", "%3B")};{Id.Identifier}";

    // Only the two characters that must be escaped are unescaped, since some servers' own URIs hold a literal %20.
    private static string Unescape(string uri) => uri.Replace("%3B", ";", StringComparison.OrdinalIgnoreCase).Replace("%25", "%");

    private static NodeId ParseIdentifier(string text, ushort namespaceIndex) => text.Split('=', 2) switch
    {
        ["s", { Length: > 0 } name] => new NodeId(name, namespaceIndex),
        ["i", var digits] => uint.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? new NodeId(number, namespaceIndex)
            : throw new FormatException("i= takes a whole number from 0 to 4294967295"),
        ["g", var hex] => Guid.TryParse(hex, out var guid)
            ? NodeId.FromGuid(guid, namespaceIndex)
            : throw new FormatException("g= takes a GUID, such as 09087e75-8e5e-499b-954f-f2a9603db28a"),
        ["b", var base64] => base64.Length > 0 && Base64.IsValid(base64)
            ? NodeId.FromBytes(Convert.FromBase64String(base64), namespaceIndex)
            : throw new FormatException("b= takes bytes in Base64"),
        _ => throw new FormatException("a node id is a namespace and then s=, i=, g= or b=, such as \"nsu=urn:plant;s=PT101\""),
    };
}
