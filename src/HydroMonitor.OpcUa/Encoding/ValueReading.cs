namespace HydroMonitor.OpcUa.Encoding;

/// <summary>Reads variants and data values (Part 6, 5.2.2.16 and 5.2.2.17).</summary>
internal static class ValueReading
{
    public const byte IsArray = 0x80;
    public const byte HasValue = 0x01;
    public const byte HasStatus = 0x02;
    private const byte HasDimensions = 0x40;
    private const byte TypeBits = 0x3F;

    /// <summary>Reads a data value as one number. This is the polling path, and for numbers it allocates nothing.</summary>
    /// <param name="isElement">One array element was asked for, which arrives as an array of one.</param>
    public static NumericValue ReadNumericValue(this UaReader reader, bool isElement)
    {
        var fields = reader.ReadByte();
        var value = (fields & HasValue) != 0 ? reader.ReadNumericVariant(isElement) : NumericValue.Bad(StatusCode.BadNoData);
        var status = reader.ReadStatusAndTimes(fields);
        return status.IsBad() ? NumericValue.Bad(status) : value.Status.IsBad() ? value : value with { Status = status };
    }

    public static DataValue ReadDataValue(this UaReader reader, int depth = 0)
    {
        var fields = reader.ReadByte();
        var value = (fields & HasValue) != 0 ? reader.ReadVariant(reader.ReadByte(), depth) : default;
        return new DataValue(value, reader.ReadStatusAndTimes(fields));
    }

    private static NumericValue ReadNumericVariant(this UaReader reader, bool isElement)
    {
        var form = reader.ReadByte();
        var type = (BuiltInType)(form & TypeBits);
        var isArray = (form & IsArray) != 0;
        if (!type.IsNumeric() || isArray != isElement)
        {
            reader.SkipVariant(form);
            return NumericValue.Bad(type == BuiltInType.Null ? StatusCode.BadNoData
                : type.IsNumeric() && isElement ? StatusCode.BadIndexRangeNoData
                : StatusCode.BadTypeMismatch);
        }

        var count = isArray ? reader.ReadArrayLength() : 1;
        var number = double.NaN;
        for (var i = 0; i < count; i++)
        {
            number = reader.ReadNumber(type);
        }

        reader.SkipDimensions(form);
        return count != 1 ? NumericValue.Bad(StatusCode.BadIndexRangeNoData)
            : double.IsFinite(number) ? new NumericValue(number, StatusCode.Good)
            : NumericValue.Bad(StatusCode.BadOutOfRange);
    }

    // A tag that points at a long array by mistake is one bad tag: stepping over numbers costs nothing, so it needs no limit.
    private static void SkipVariant(this UaReader reader, byte form)
    {
        var type = (BuiltInType)(form & TypeBits);
        if (!type.IsNumeric() || (form & IsArray) == 0)
        {
            reader.ReadVariant(form, depth: 0);
            return;
        }

        var length = reader.ReadInt32();
        reader.Take(length == -1 ? 0 : (int)Math.Clamp((long)length * type.Size(), -1, int.MaxValue));
        reader.SkipDimensions(form);
    }

    private static StatusCode ReadStatusAndTimes(this UaReader reader, byte fields)
    {
        var status = (fields & HasStatus) != 0 ? reader.ReadStatus() : StatusCode.Good;
        reader.Take((8 * int.PopCount(fields & 0x0C)) + (2 * int.PopCount(fields & 0x30))); // Two times, and their picoseconds.
        return status;
    }

    private static Variant ReadVariant(this UaReader reader, byte form, int depth)
    {
        if (depth >= DecodingLimits.MaxNesting)
        {
            throw DecodingLimits.Exceeded("values nested too deeply", DecodingLimits.MaxNesting);
        }

        var type = (BuiltInType)(form & TypeBits);
        if (type == BuiltInType.Null)
        {
            return default;
        }

        var value = (form & IsArray) != 0 ? reader.ReadElements(type, depth) : reader.ReadScalar(type, depth);
        reader.SkipDimensions(form);
        return value;
    }

    private static Variant ReadElements(this UaReader reader, BuiltInType type, int depth) =>
        new(type, Content: reader.ReadArray(r => r.ReadScalar(type, depth)));

    private static void SkipDimensions(this UaReader reader, byte form) =>
        reader.Take((form & HasDimensions) != 0 ? 4 * reader.ReadArrayLength() : 0);

    private static Variant ReadScalar(this UaReader reader, BuiltInType type, int depth) =>
        type.IsNumeric() ? new Variant(type, reader.ReadNumber(type)) : new Variant(type, Content: reader.ReadContent(type, depth));

    private static double ReadNumber(this UaReader reader, BuiltInType type) => type switch
    {
        BuiltInType.Boolean => reader.ReadBoolean() ? 1 : 0,
        BuiltInType.SByte => (sbyte)reader.ReadByte(),
        BuiltInType.Byte => reader.ReadByte(),
        BuiltInType.Int16 => (short)reader.ReadUInt16(),
        BuiltInType.UInt16 => reader.ReadUInt16(),
        BuiltInType.Int32 => reader.ReadInt32(),
        BuiltInType.UInt32 => reader.ReadUInt32(),
        BuiltInType.Int64 => reader.ReadInt64(),
        BuiltInType.UInt64 => (ulong)reader.ReadInt64(),
        BuiltInType.Float => BuiltInTypes.Widen(BitConverter.Int32BitsToSingle(reader.ReadInt32())),
        _ => reader.ReadDouble(),
    };

    /// <summary>The one structure that we look into is an engineering unit (Part 8, EUInformation). Any other gives null.</summary>
    private static string? ReadUnitSymbol(this UaReader reader)
    {
        var (type, body) = reader.ReadExtensionObject();
        if (type != StandardIds.EngineeringUnit || body.Remaining == 0)
        {
            return null;
        }

        body.ReadBytes(); // Who defines the unit,
        body.ReadInt32(); // and its number there.
        return body.ReadLocalizedText();
    }

    private static object? ReadContent(this UaReader reader, BuiltInType type, int depth)
    {
        if (type == BuiltInType.DiagnosticInfo)
        {
            reader.SkipDiagnosticInfo();
            return null;
        }

        return type switch
        {
            BuiltInType.String or BuiltInType.XmlElement => reader.ReadString(),
            BuiltInType.DateTime => reader.ReadTime(),
            BuiltInType.Guid => new Guid(reader.Take(16)),
            BuiltInType.NodeId => reader.ReadNodeId(),
            BuiltInType.ExpandedNodeId => reader.ReadExpandedNodeId(),
            BuiltInType.StatusCode => reader.ReadStatus(),
            BuiltInType.QualifiedName => reader.ReadQualifiedName(),
            BuiltInType.LocalizedText => reader.ReadLocalizedText(),
            BuiltInType.ExtensionObject => reader.ReadUnitSymbol(),
            BuiltInType.DataValue => reader.ReadDataValue(depth + 1),
            BuiltInType.Variant => reader.ReadVariant(reader.ReadByte(), depth + 1),

            // 26 to 31 are reserved, and a decoder must take them for byte strings.
            <= (BuiltInType)31 => reader.ReadBytes().ToArray(),
            _ => throw UaException.Malformed($"{(int)type} is not a type of value"),
        };
    }
}
