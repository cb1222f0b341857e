namespace HydroMonitor.Monitoring.Calibration;

/// <summary>What a line was like while it ran healthy. It never changes; relearning makes the next version.</summary>
internal sealed record Baseline
{
    public required int Version { get; init; }

    public required DateTimeOffset LearnedAt { get; init; }

    /// <summary>The engineer who asked for it; null for one that the engine took by itself.</summary>
    public string? RequestedBy { get; init; }

    /// <summary>The flows it was learned at, in m³/s; null for a line whose flow is not measured.</summary>
    public FlowRange? Flows { get; init; }

    public IReadOnlyList<SegmentBaseline> Segments { get; init; } = [];

    /// <summary>Null where the flow varied too little to tell yield stress from viscosity.</summary>
    public PipeRheology? Rheology { get; init; }
}

internal sealed record FlowRange(double Min, double Mean, double Max);

/// <param name="Level">Measured over modelled loss; for a learned medium, the loss itself in Pa at the mean flow.</param>
/// <param name="Noise">The standard deviation of the smoothed loss ratio.</param>
internal sealed record SegmentBaseline(string Name, double Level, double Noise);

/// <summary>Yield stress (Pa) and plastic viscosity (Pa·s) fitted to the pipe itself, each with its standard error.</summary>
internal sealed record PipeRheology(double YieldStress, double YieldStressError, double Viscosity, double ViscosityError);
