using System.Buffers.Binary;

namespace HydroMonitor.OpcUa.Encoding;

/// <summary>Reads the binary encoding (Part 6, 5.2). It trusts no length, and throws nothing but <see cref="UaException"/>.</summary>
internal sealed class UaReader(ArraySegment<byte> bytes)
{
    private const byte HasNamespaceUri = 0x80;
    private const byte HasServerIndex = 0x40;
    private static readonly long LastFileTime = DateTime.MaxValue.ToFileTimeUtc();

    private readonly byte[] _buffer = bytes.Array ?? [];
    private readonly int _end = bytes.Offset + bytes.Count;
    private int _position = bytes.Offset;
    private int _elementsRead;

    public int Remaining => _end - _position;

    public ReadOnlySpan<byte> Take(int count)
    {
        if ((uint)count > (uint)Remaining)
        {
            throw UaException.Malformed("a field runs past its end");
        }

        _position += count;
        return new ReadOnlySpan<byte>(_buffer, _position - count, count);
    }

    public byte ReadByte() => Take(1)[0];

    public bool ReadBoolean() => ReadByte() != 0;

    public ushort ReadUInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public uint ReadUInt32() => BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    public int ReadInt32() => (int)ReadUInt32();

    public long ReadInt64() => BinaryPrimitives.ReadInt64LittleEndian(Take(8));

    public double ReadDouble() => BitConverter.Int64BitsToDouble(ReadInt64());

    /// <summary>The low half holds flags, such as "at its limit", that do not change what the code means.</summary>
    public StatusCode ReadStatus() => (StatusCode)(ReadUInt32() & 0xFFFF_0000);

    public DateTimeOffset ReadTime() => DateTime.FromFileTimeUtc(Math.Clamp(ReadInt64(), 0, LastFileTime));

    /// <summary>A byte string, or a string that is not needed as text. Null reads as empty.</summary>
    public ReadOnlySpan<byte> ReadBytes() => ReadInt32() is var length && length == -1 ? [] : Take(length);

    public string ReadString() => System.Text.Encoding.UTF8.GetString(ReadBytes());

    public int ReadArrayLength() => ReadInt32() switch
    {
        -1 => 0,
        > DecodingLimits.MaxArrayLength and var length =>
            throw DecodingLimits.Exceeded($"an array of {length} elements", DecodingLimits.MaxArrayLength),
        var length when length < 0 || length > Remaining => throw UaException.Malformed("an array runs past its end"),
        var length => length,
    };

    /// <summary>The list grows as elements really arrive, so a false length buys no memory.</summary>
    public List<T> ReadArray<T>(Func<UaReader, T> readElement)
    {
        var length = ReadArrayLength();
        if ((_elementsRead += length) > DecodingLimits.MaxElements)
        {
            throw DecodingLimits.Exceeded("too many array elements in all", DecodingLimits.MaxElements);
        }

        var elements = new List<T>();
        for (var left = length; left > 0; left--)
        {
            elements.Add(readElement(this));
        }

        return elements;
    }

    /// <summary>The length of an array that answers a request item for item.</summary>
    public void ExpectResults(int count)
    {
        if (ReadArrayLength() is var length && length != count)
        {
            throw UaException.Malformed($"it has {length} results for {count} items");
        }
    }

    public NodeId ReadNodeId() => ReadNodeId(ReadByte());

    /// <summary>Null for a node on another server.</summary>
    public NodeAddress? ReadExpandedNodeId()
    {
        var form = ReadByte();
        var id = ReadNodeId(form & ~(HasNamespaceUri | HasServerIndex));
        var uri = (form & HasNamespaceUri) != 0 ? ReadString() : "";
        var server = (form & HasServerIndex) != 0 ? ReadUInt32() : 0;
        return server == 0 ? new NodeAddress(id, uri.Length > 0 ? uri : null) : null;
    }

    public QualifiedName ReadQualifiedName() => new(ReadUInt16(), ReadString());

    public string ReadLocalizedText()
    {
        var fields = ReadByte();
        _ = (fields & 1) != 0 ? ReadBytes() : [];
        return (fields & 2) != 0 ? ReadString() : "";
    }

    /// <summary>A structure's type, and a reader that cannot leave its body.</summary>
    public (NodeId Type, UaReader Body) ReadExtensionObject()
    {
        var type = ReadNodeId();
        var length = ReadByte() switch
        {
            0 => 0,
            1 or 2 => ReadBytes().Length,
            var encoding => throw UaException.Malformed($"{encoding} is not an encoding of structures"),
        };
        return (type, new UaReader(new ArraySegment<byte>(_buffer, _position - length, length)));
    }

    public void SkipDiagnosticInfo()
    {
        for (var depth = 0; depth < DecodingLimits.MaxNesting; depth++)
        {
            var fields = ReadByte();
            Take(4 * int.PopCount(fields & 0x0F));
            _ = (fields & 0x10) != 0 ? ReadBytes() : [];
            Take((fields & 0x20) != 0 ? 4 : 0);
            if ((fields & 0x40) == 0)
            {
                return;
            }
        }

        throw DecodingLimits.Exceeded("diagnostics nested too deeply", DecodingLimits.MaxNesting);
    }

    private NodeId ReadNodeId(int form)
    {
        var namespaceIndex = form switch { 0 => (ushort)0, 1 => ReadByte(), _ => ReadUInt16() };
        return form switch
        {
            0 => new NodeId(ReadByte()),
            1 => new NodeId(ReadUInt16(), namespaceIndex),
            2 => new NodeId(ReadUInt32(), namespaceIndex),
            3 => new NodeId(ReadString(), namespaceIndex),
            4 => NodeId.FromGuid(new Guid(Take(16)), namespaceIndex),
            5 => NodeId.FromBytes(ReadBytes(), namespaceIndex),
            _ => throw UaException.Malformed($"{form} is not a form of node id"),
        };
    }
}
