using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Restart;

namespace HydroMonitor.Monitoring.Plant;

/// <summary>What a line carries.</summary>
internal sealed record MediumDefinition
{
    public required string Name { get; init; }

    /// <summary>Null for <c>model: learned</c>, whose loss comes from the line's own data alone.</summary>
    public required IMedium? Model { get; init; }

    public Gel Gel { get; init; } = Gel.None;
}
