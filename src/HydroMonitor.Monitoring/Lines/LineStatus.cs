using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>What a line's computed signals do not say of it at one scan. Quantities are in SI, and null where unknown.</summary>
internal sealed record LineStatus
{
    public required LineMode Mode { get; init; }

    public required CalibrationState Calibration { get; init; }

    /// <summary>From 0 to 1, while a baseline is being learned.</summary>
    public required double? LearningProgress { get; init; }

    /// <summary>In the order of the route's taps.</summary>
    public required IReadOnlyList<TapStatus> Taps { get; init; }

    /// <summary>In the order of the line's tags.</summary>
    public required IReadOnlyList<InstrumentStatus> Instruments { get; init; }
}

/// <param name="Expected">What the tap would read on a healthy line at this flow.</param>
internal sealed record TapStatus(TapDefinition Tap, double? Pressure, double? Expected);

/// <param name="Value">With spikes rejected and short dropouts bridged.</param>
/// <param name="Noise">The standard deviation learned with the baseline.</param>
internal sealed record InstrumentStatus(TagDefinition Tag, double? Value, InstrumentHealth Health, double? Noise);

/// <summary>The numbers are those of the <c>state</c> signal.</summary>
internal enum LineMode
{
    Unknown = -1,
    Stopped = 0,
    Starting = 1,
    Running = 2,
    Flushing = 3,
}

internal enum CalibrationState
{
    Learning,
    Calibrated,
    OutsideLearnedRange,
}

internal enum InstrumentHealth
{
    Missing,
    Good,
    OutOfRange,
    Frozen,

    /// <summary>It reads, but its neighbours show that it reads wrongly.</summary>
    Drifted,
}
