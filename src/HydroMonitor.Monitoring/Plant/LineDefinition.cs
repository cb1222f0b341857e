using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Plant;

/// <summary>A pipeline, from its pump to an open outlet, with whatever instruments it has.</summary>
internal sealed record LineDefinition
{
    public required string Name { get; init; }

    public required MediumDefinition Medium { get; init; }

    public TagDefinition? Flow { get; init; }

    public TagDefinition? OutletFlow { get; init; }

    public TagDefinition? Density { get; init; }

    public TagDefinition? Temperature { get; init; }

    public TagDefinition? Ph { get; init; }

    public TagDefinition? SolidsRate { get; init; }

    /// <summary>A switch that is on while water is pumped in place of the medium.</summary>
    public TagDefinition? Flushing { get; init; }

    public PumpDefinition Pump { get; init; } = new();

    public SuctionDefinition? Suction { get; init; }

    public RouteDefinition Route { get; init; } = new([], []);

    /// <summary>What this line changes of each kind's defaults.</summary>
    public IReadOnlyDictionary<AlarmKind, AlarmOverride> Alarms { get; init; } = new Dictionary<AlarmKind, AlarmOverride>();

    public IReadOnlyList<LimitDefinition> Limits { get; init; } = [];

    public ProtectionDefinition? Protection { get; init; }

    /// <summary>Every tag that the line reads, once each.</summary>
    public required IReadOnlyList<TagDefinition> Tags { get; init; }
}

/// <param name="Elements">From the pump to the outlet.</param>
/// <param name="Taps">In the direction of flow.</param>
internal sealed record RouteDefinition(IReadOnlyList<RouteElement> Elements, IReadOnlyList<TapDefinition> Taps)
{
    public IReadOnlyList<SegmentDefinition> Segments { get; } =
        [.. Taps.Zip(Taps.Skip(1), (upstream, downstream) => new SegmentDefinition(upstream, downstream))];
}

/// <param name="Position">How many of the route's elements lie upstream of the tap.</param>
internal sealed record TapDefinition(TagDefinition Tag, int Position);

/// <summary>The span between two neighbouring taps.</summary>
internal sealed record SegmentDefinition(TapDefinition Upstream, TapDefinition Downstream)
{
    public string Name { get; } = $"{Upstream.Tag.Name}..{Downstream.Tag.Name}";
}
