namespace HydroMonitor.Monitoring.Plant;

/// <summary>One measured value of the plant.</summary>
internal sealed record TagDefinition
{
    /// <summary>The tag's place among a scan's readings.</summary>
    public required int Index { get; init; }

    public required string Name { get; init; }

    public required Unit Unit { get; init; }

    /// <summary>Null for a tag that is only ever read from recordings.</summary>
    public TagAddress? Address { get; init; }

    /// <summary>The tag's heading in a recording, where that is not its name.</summary>
    public string? Column { get; init; }

    public string? Description { get; init; }

    /// <summary>The transmitter's 4 mA and 20 mA points.</summary>
    public MeasuringRange? Range { get; init; }

    /// <summary>Protection may write it. It is read at each scan like any other.</summary>
    public bool IsOutput { get; init; }

    /// <summary>What may be written to an output. One with no range is a switch.</summary>
    public MeasuringRange OutputRange => Range ?? MeasuringRange.Switch;
}

/// <summary>Where a tag is read. Its value in its own unit is the server's × <paramref name="Scale"/> + <paramref name="Offset"/>.</summary>
/// <param name="Element">The index to take when the node holds an array.</param>
internal sealed record TagAddress(SourceDefinition Source, string Node, int? Element = null, double Scale = 1, double Offset = 0);

internal sealed record MeasuringRange(double Min, double Max)
{
    public static MeasuringRange Switch { get; } = new(0, 1);

    public double Span => Max - Min;
}
