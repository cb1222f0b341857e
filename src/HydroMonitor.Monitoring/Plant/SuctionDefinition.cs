namespace HydroMonitor.Monitoring.Plant;

/// <summary>
/// A suction device buried in a sump. Its taps are 1 in the sump, 2 at the mouth, 3 in the make-up chamber and 4 behind the inlet;
/// a plant gives either the differentials between them or their gauge pressures.
/// </summary>
internal sealed record SuctionDefinition
{
    public double? Diameter { get; init; }

    /// <summary>Δp12, across the solids layer.</summary>
    public TagDefinition? LayerDrop { get; init; }

    /// <summary>Δp13, along the make-up pipe.</summary>
    public TagDefinition? MakeupDrop { get; init; }

    /// <summary>Δp24, through the inlet.</summary>
    public TagDefinition? InletDrop { get; init; }

    public TagDefinition? SumpPressure { get; init; }

    public TagDefinition? MouthPressure { get; init; }

    public TagDefinition? ChamberPressure { get; init; }

    public TagDefinition? InletPressure { get; init; }

    /// <summary>The opening of the dosing gate in the make-up pipe.</summary>
    public TagDefinition? Gate { get; init; }

    /// <summary>The drop along the riser, which with <see cref="LevelDrop"/> over the same <see cref="RunLength"/> gives the density.</summary>
    public TagDefinition? RiserDrop { get; init; }

    public TagDefinition? LevelDrop { get; init; }

    public double? RunLength { get; init; }

    /// <summary>The length of pipe from the mouth to the pump, whose contents must be accelerated when the flow changes.</summary>
    public double? Length { get; init; }
}
