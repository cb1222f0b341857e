namespace HydroMonitor.OpcUa.Encoding;

/// <summary>What a peer may send us. docs/connecting-a-plc.md states the same figures.</summary>
internal static class DecodingLimits
{
    public const int MaxMessageSize = 8 * 1024 * 1024;
    public const int MaxChunkSize = 65_535;
    public const int MaxChunkCount = 1024;
    public const int MaxArrayLength = 100_000;

    /// <summary>In all the arrays of a message together. A one-byte element costs far more than a byte once it is decoded.</summary>
    public const int MaxElements = 500_000;
    public const int MaxNesting = 32;

    public static UaException Exceeded(string what, long limit) =>
        new(StatusCode.BadEncodingLimitsExceeded, $"A message holds {what}, and the limit is {limit}.");
}
