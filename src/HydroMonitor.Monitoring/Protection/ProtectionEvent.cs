namespace HydroMonitor.Monitoring.Protection;

/// <summary>An entry of the protection journal. Values are in the output's own unit.</summary>
internal sealed record ProtectionEvent(DateTimeOffset Time, string Line, string Output, ProtectionChange Change)
{
    public double? Value { get; init; }

    public double? ReadBack { get; init; }

    public string? Reason { get; init; }

    /// <summary>Why a write failed.</summary>
    public string? Problem { get; init; }

    public string? User { get; init; }

    /// <summary>The trip that began or ended.</summary>
    public Trip? Trip { get; init; }
}

internal enum ProtectionChange
{
    Tripped,
    Reset,

    /// <summary>Written, and read back as written.</summary>
    Written,
    Failed,

    /// <summary>It would have been written, had the line been armed.</summary>
    Advised,
}
