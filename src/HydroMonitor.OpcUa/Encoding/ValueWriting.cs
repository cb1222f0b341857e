namespace HydroMonitor.OpcUa.Encoding;

/// <summary>Writes data values, of the types that we send.</summary>
internal static class ValueWriting
{
    /// <summary>Writes no timestamps, and no status if it is good: many PLCs refuse a write that carries either.</summary>
    public static void WriteDataValue(this UaWriter writer, DataValue data)
    {
        var hasValue = data.Value.Type != BuiltInType.Null;
        var hasStatus = data.Status != StatusCode.Good;
        writer.WriteByte((byte)((hasValue ? ValueReading.HasValue : 0) | (hasStatus ? ValueReading.HasStatus : 0)));
        if (data.Value.Elements is { } elements)
        {
            writer.WriteArrayVariant(data.Value.Type, elements);
        }
        else if (hasValue)
        {
            writer.WriteByte((byte)data.Value.Type);
            writer.WriteScalar(data.Value);
        }

        if (hasStatus)
        {
            writer.WriteStatus(data.Status);
        }
    }

    private static void WriteArrayVariant(this UaWriter writer, BuiltInType type, IReadOnlyList<Variant> elements)
    {
        writer.WriteByte((byte)((byte)type | ValueReading.IsArray));
        writer.WriteArray(elements, writer.WriteScalar);
    }

    private static void WriteScalar(this UaWriter writer, Variant value)
    {
        switch (value.Type)
        {
            case BuiltInType.Boolean:
                writer.WriteBoolean(value.Number != 0);
                break;
            case BuiltInType.SByte or BuiltInType.Byte:
                writer.WriteByte((byte)(long)value.Number);
                break;
            case BuiltInType.Int16 or BuiltInType.UInt16:
                writer.WriteUInt16((ushort)(long)value.Number);
                break;
            case BuiltInType.Int32 or BuiltInType.UInt32:
                writer.WriteUInt32((uint)(long)value.Number);
                break;
            case BuiltInType.Int64:
                writer.WriteInt64((long)value.Number);
                break;
            case BuiltInType.UInt64:
                writer.WriteInt64((long)(ulong)value.Number);
                break;
            case BuiltInType.Float:
                writer.WriteInt32(BitConverter.SingleToInt32Bits((float)value.Number));
                break;
            case BuiltInType.Double:
                writer.WriteDouble(value.Number);
                break;
            case BuiltInType.String:
                writer.WriteString((string?)value.Content);
                break;
            case BuiltInType.LocalizedText when value.Content is string text:
                writer.WriteLocalizedText(text);
                break;
            case BuiltInType.NodeId when value.Content is NodeId id:
                writer.WriteNodeId(id);
                break;
            case BuiltInType.QualifiedName when value.Content is QualifiedName name:
                writer.WriteQualifiedName(name);
                break;
            default:
                throw new ArgumentException($"A {value.Type} cannot be written.", nameof(value));
        }
    }
}
