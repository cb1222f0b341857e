namespace HydroMonitor.OpcUa.Encoding;

/// <summary>Part 6, 5.1.2. Each number is also the node id of the data type.</summary>
internal enum BuiltInType : byte
{
    Null,
    Boolean,
    SByte,
    Byte,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float,
    Double,
    String,
    DateTime,
    Guid,
    ByteString,
    XmlElement,
    NodeId,
    ExpandedNodeId,
    StatusCode,
    QualifiedName,
    LocalizedText,
    ExtensionObject,
    DataValue,
    Variant,
    DiagnosticInfo,
}

internal static class BuiltInTypes
{
    /// <summary>Boolean counts: it is 0 or 1.</summary>
    public static bool IsNumeric(this BuiltInType type) => type is >= BuiltInType.Boolean and <= BuiltInType.Double;

    /// <summary>The bytes that a numeric type takes on the wire.</summary>
    public static int Size(this BuiltInType type) => type switch
    {
        <= BuiltInType.Byte => 1,
        <= BuiltInType.UInt16 => 2,
        <= BuiltInType.UInt32 or BuiltInType.Float => 4,
        _ => 8,
    };

    /// <summary>What a node of this type holds once the value is written to it, or null if it does not fit.</summary>
    public static double? Fit(this BuiltInType type, double value)
    {
        var whole = Math.Round(value, MidpointRounding.AwayFromZero);
        return !double.IsFinite(value) ? null : type switch
        {
            BuiltInType.Double => value,
            BuiltInType.Float => float.IsFinite((float)value) ? Widen((float)value) : null,
            BuiltInType.Boolean => value is 0 or 1 ? value : null,
            BuiltInType.SByte => Signed(whole, 8),
            BuiltInType.Byte => Unsigned(whole, 8),
            BuiltInType.Int16 => Signed(whole, 16),
            BuiltInType.UInt16 => Unsigned(whole, 16),
            BuiltInType.Int32 => Signed(whole, 32),
            BuiltInType.UInt32 => Unsigned(whole, 32),
            BuiltInType.Int64 => Signed(whole, 64),
            BuiltInType.UInt64 => Unsigned(whole, 64),
            _ => null,
        };
    }

    /// <summary>A PLC's 28.3 stays 28.3, where a cast would give 28.299999237060547. It is still the same Float when narrowed again.</summary>
    public static double Widen(float value) => Math.Abs(value) < 1e7 && (double)(decimal)value is var tidy && (float)tidy == value ? tidy : value;

    private static double? Signed(double whole, int bits) =>
        whole >= -Math.ScaleB(1, bits - 1) && whole < Math.ScaleB(1, bits - 1) ? whole : null;

    private static double? Unsigned(double whole, int bits) => whole >= 0 && whole < Math.ScaleB(1, bits) ? whole : null;
}
