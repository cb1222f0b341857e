using System.Text.Json.Serialization;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Api.Lines;

/// <summary>What a line has learned of itself.</summary>
/// <param name="Restarts">Oldest first.</param>
/// <param name="SuggestedGel">Fitted to those restarts and offered for the plant file; never applied.</param>
internal sealed record CalibrationView(BaselineView? Baseline, IReadOnlyList<RestartView> Restarts, GelView? SuggestedGel)
{
    public static CalibrationView Of(LineMemory memory) => new(
        memory.Baseline is { } baseline ? BaselineView.Of(baseline) : null,
        [.. memory.Restarts.Select(restart => new RestartView(restart.Time, restart.Rest.TotalSeconds, restart.Forecast.OrNull(), restart.Peak))],
        memory.SuggestedGel is { } gel ? new(gel.UltimateFactor, gel.TimeConstant.TotalSeconds) : null);
}

internal sealed record BaselineView(
    int Version,
    DateTimeOffset LearnedAt,
    string? RequestedBy,
    [property: JsonPropertyName("min_flow_m3_s")] double? MinFlow,
    [property: JsonPropertyName("max_flow_m3_s")] double? MaxFlow,
    IReadOnlyList<SegmentBaselineView> Segments,
    RheologyView? Rheology)
{
    public static BaselineView Of(Baseline baseline) => new(
        baseline.Version,
        baseline.LearnedAt,
        baseline.RequestedBy,
        baseline.Flows?.Min,
        baseline.Flows?.Max,
        [.. baseline.Segments.Select(segment => new SegmentBaselineView(segment.Name, segment.Level.OrNull(), segment.Noise.OrNull()))],
        baseline.Rheology is { } fit ? new(fit.YieldStress, fit.YieldStressError, fit.Viscosity, fit.ViscosityError) : null);
}

/// <param name="Level">Measured over modelled loss; for a learned medium, the loss itself in Pa at the mean flow.</param>
/// <param name="Noise">The standard deviation of the loss ratio.</param>
internal sealed record SegmentBaselineView(string Name, double? Level, double? Noise);

internal sealed record RheologyView(double YieldStressPa, double YieldStressErrorPa, double ViscosityPaS, double ViscosityErrorPaS);

internal sealed record RestartView(DateTimeOffset Time, double RestS, double? ForecastPa, double PeakPa);

internal sealed record GelView(double UltimateFactor, double TimeConstantS);
