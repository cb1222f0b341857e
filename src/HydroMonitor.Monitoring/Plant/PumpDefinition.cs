using HydroMonitor.Hydraulics.Pumps;

namespace HydroMonitor.Monitoring.Plant;

internal sealed record PumpDefinition
{
    public TagDefinition? Running { get; init; }

    public TagDefinition? Speed { get; init; }

    /// <summary>The pump has one speed, so a fall in flow is never a set-point change.</summary>
    public bool HasFixedSpeed { get; init; }

    public PumpPerformance Performance { get; init; } = new();

    public double? MaxPressure { get; init; }

    public TagDefinition? SuctionPressure { get; init; }

    /// <summary>The deepest vacuum that the pump takes without cavitating, as a positive number.</summary>
    public double? MaxVacuum { get; init; }
}
