using System.Buffers.Binary;

namespace HydroMonitor.OpcUa.Encoding;

/// <summary>Writes the binary encoding (Part 6, 5.2) into a buffer that grows, and can be used again.</summary>
internal sealed class UaWriter
{
    private byte[] _buffer = new byte[256];

    /// <summary>Set it to 0 to start again.</summary>
    public int Length { get; set; }

    public ArraySegment<byte> Written => new(_buffer, 0, Length);

    /// <summary>Adds room at the end, for the caller to fill.</summary>
    public Span<byte> Append(int count)
    {
        if (Length + count > _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Max(Length + count, 2 * _buffer.Length));
        }

        Length += count;
        return _buffer.AsSpan(Length - count, count);
    }

    public void WriteRaw(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Append(bytes.Length));

    public void WriteByte(byte value) => Append(1)[0] = value;

    public void WriteBoolean(bool value) => WriteByte(value ? (byte)1 : (byte)0);

    public void WriteUInt16(ushort value) => BinaryPrimitives.WriteUInt16LittleEndian(Append(2), value);

    public void WriteUInt32(uint value) => BinaryPrimitives.WriteUInt32LittleEndian(Append(4), value);

    public void WriteInt32(int value) => WriteUInt32((uint)value);

    public void WriteInt64(long value) => BinaryPrimitives.WriteInt64LittleEndian(Append(8), value);

    public void WriteDouble(double value) => WriteInt64(BitConverter.DoubleToInt64Bits(value));

    public void WriteStatus(StatusCode status) => WriteUInt32((uint)status);

    public void WriteTime(DateTimeOffset time) => WriteInt64(time.ToFileTime());

    /// <summary>A string, byte string or array that is not there.</summary>
    public void WriteNull() => WriteInt32(-1);

    /// <summary>Empty is written as null, which is how servers expect an unused field.</summary>
    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        WriteInt32(bytes.IsEmpty ? -1 : bytes.Length);
        WriteRaw(bytes);
    }

    public void WriteString(string? text) => WriteBytes(System.Text.Encoding.UTF8.GetBytes(text ?? ""));

    public void WriteArray<T>(IReadOnlyCollection<T> elements, Action<T> writeElement)
    {
        WriteInt32(elements.Count);
        foreach (var element in elements)
        {
            writeElement(element);
        }
    }

    public void WriteNodeId(NodeId id)
    {
        switch (id)
        {
            case { Kind: NodeIdKind.Numeric, Namespace: 0, Number: <= byte.MaxValue }:
                WriteRaw([0, (byte)id.Number]);
                break;
            case { Kind: NodeIdKind.Numeric, Namespace: <= byte.MaxValue, Number: <= ushort.MaxValue }:
                WriteRaw([1, (byte)id.Namespace]);
                WriteUInt16((ushort)id.Number);
                break;
            default:
                WriteByte((byte)(2 + id.Kind));
                WriteUInt16(id.Namespace);
                WriteIdentifier(id);
                break;
        }
    }

    public void WriteQualifiedName(QualifiedName name)
    {
        WriteUInt16(name.Namespace);
        WriteString(name.Name);
    }

    public void WriteLocalizedText(string text)
    {
        WriteByte(2); // Text, and no locale.
        WriteString(text);
    }

    public void WriteNullExtensionObject() => WriteRaw([0, 0, 0]);

    public void WriteExtensionObject(NodeId type, Action<UaWriter> writeBody)
    {
        var body = new UaWriter();
        writeBody(body);
        WriteNodeId(type);
        WriteByte(1); // The body is binary.
        WriteBytes(body.Written);
    }

    private void WriteIdentifier(NodeId id)
    {
        switch (id.Kind)
        {
            case NodeIdKind.Numeric:
                WriteUInt32(id.Number);
                break;
            case NodeIdKind.String:
                WriteString(id.Text);
                break;
            case NodeIdKind.Guid:
                WriteRaw(Guid.Parse(id.Text!).ToByteArray());
                break;
            default:
                WriteBytes(Convert.FromBase64String(id.Text!));
                break;
        }
    }
}
