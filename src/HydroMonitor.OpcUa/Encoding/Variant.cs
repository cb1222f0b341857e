namespace HydroMonitor.OpcUa.Encoding;

/// <summary>
/// A value of any type. A number or Boolean is in <see cref="Number"/>; anything else that we have a use for is in
/// <see cref="Content"/>, as a string, a <see cref="NodeId"/>, a time, or the elements of an array.
/// </summary>
internal readonly record struct Variant(BuiltInType Type, double Number = 0, object? Content = null)
{
    public IReadOnlyList<Variant>? Elements => Content as IReadOnlyList<Variant>;

    public static Variant ArrayOf(BuiltInType type, IEnumerable<Variant> elements) => new(type, Content: elements.ToList());
}

/// <summary>A value and its status. Timestamps are dropped: PLC clocks cannot be trusted, so we key on our own scan time.</summary>
internal readonly record struct DataValue(Variant Value, StatusCode Status = StatusCode.Good);

/// <summary>A value as a tag wants it. With a bad status the value is NaN.</summary>
internal readonly record struct NumericValue(double Value, StatusCode Status)
{
    public static NumericValue Bad(StatusCode status) => new(double.NaN, status);
}

internal readonly record struct QualifiedName(ushort Namespace, string? Name);
