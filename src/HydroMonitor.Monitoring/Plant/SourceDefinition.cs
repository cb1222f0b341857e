namespace HydroMonitor.Monitoring.Plant;

/// <summary>An OPC UA server that tags are read from.</summary>
internal sealed record SourceDefinition
{
    public required string Name { get; init; }

    public required Uri Endpoint { get; init; }
}
