namespace HydroMonitor.Monitoring.Calibration;

/// <summary>What a line was like while it ran healthy, in SI. It never changes; relearning makes the next version.</summary>
/// <remarks>A part is null where the line has no instruments for it, or they did not work while it learned.</remarks>
internal sealed record Baseline
{
    public required int Version { get; init; }

    public required DateTimeOffset LearnedAt { get; init; }

    /// <summary>The engineer who asked for it; null for one that the engine took by itself.</summary>
    public string? RequestedBy { get; init; }

    /// <summary>The name of the medium; a baseline says nothing of another.</summary>
    public string? Medium { get; init; }

    /// <summary>What <see cref="Flows"/> were taken from. Those of one source say nothing of another's.</summary>
    public string? FlowSource { get; init; }

    public FlowRange? Flows { get; init; }

    public Spread? Density { get; init; }

    public Spread? SolidsRate { get; init; }

    public Spread? Speed { get; init; }

    public double? Temperature { get; init; }

    public double? Ph { get; init; }

    /// <summary>From the first tap on, without a break.</summary>
    public IReadOnlyList<SegmentBaseline> Segments { get; init; } = [];

    /// <summary>The outlet meter's reading over the inlet's.</summary>
    public Level? MeterRatio { get; init; }

    /// <summary>The flow for each unit of pump speed; the flow itself where the speed is fixed.</summary>
    public Level? Delivery { get; init; }

    public Level? InletResistance { get; init; }

    public Level? MakeupShare { get; init; }

    public double? LayerDrop { get; init; }

    /// <summary>The dosing gate's opening, at which <see cref="MakeupShare"/> holds.</summary>
    public double? Gate { get; init; }

    /// <summary>Each tag's standard deviation from scan to scan, by name.</summary>
    public IReadOnlyDictionary<string, double> Noise { get; init; } = System.Collections.ObjectModel.ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Null where the flow varied too little to tell yield stress from viscosity.</summary>
    public PipeRheology? Rheology { get; init; }
}

internal sealed record FlowRange(double Min, double Mean, double Max);

internal sealed record Spread(double Min, double Mean, double Max, double Deviation);

/// <param name="Noise">The standard deviation of its half-minute means, as a fraction of the value.</param>
internal sealed record Level(double Value, double Noise);

/// <param name="Name">"PT101..PT102"; the stretch beyond the last tap ends in "..outlet".</param>
/// <param name="Level">Measured over modelled loss; for a learned medium, the loss itself in Pa at the mean flow.</param>
/// <param name="Noise">The standard deviation of the smoothed loss ratio.</param>
internal sealed record SegmentBaseline(string Name, double Level, double Noise)
{
    /// <summary>The pressure drop in Pa at the baseline's mean conditions. It is a measurement, so it outlives a corrected model.</summary>
    public double Drop { get; init; }

    /// <summary>How the level changes with the logarithm of the flow, as a fraction of itself.</summary>
    public double Slope { get; init; }
}

/// <summary>Yield stress (Pa) and plastic viscosity (Pa·s) fitted to the pipe itself, each with its standard error.</summary>
internal sealed record PipeRheology(double YieldStress, double YieldStressError, double Viscosity, double ViscosityError);
