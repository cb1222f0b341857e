using System.Text.Json.Serialization;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Diagnosis.Detectors;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Api.Lines;

/// <summary>All that is known of a line at one scan. Quantities are in SI, and null where unknown.</summary>
/// <param name="HasModel">False where the medium is <c>model: learned</c>.</param>
/// <param name="SystemCurve">The friction of a healthy line against its flow; empty where that is not known.</param>
/// <param name="LossTolerance">The share by which a segment's loss may exceed the expected before it counts as plugging.</param>
internal sealed record LineDetail(
    LineSummary Line,
    bool HasModel,
    RouteView Route,
    IReadOnlyList<CurvePoint> SystemCurve,
    double LossTolerance,
    SuctionView? Suction,
    IReadOnlyList<InstrumentView> Instruments,
    CalibrationView Calibration)
{
    private const int CurvePoints = 40;
    private const double CurveReach = 1.5;

    public static LineDetail Of(LineMonitor line, DisplayUnits display)
    {
        var (status, definition) = (line.Status(), line.Definition);
        return new(
            LineSummary.Of(line, status, display),
            definition.Medium.Model is not null,
            RouteView.Of(definition, status),
            Curve(line),
            definition.Alarms.GetValueOrDefault(AlarmKind.Plugging)?.Threshold ?? PluggingDetector.DefaultThreshold,
            SuctionView.Of(definition),
            [.. status.Instruments.Select(instrument => InstrumentView.Of(instrument, display))],
            CalibrationView.Of(line.Memory));
    }

    // The reach goes by the learned flows where it can, so that the axis does not move with every scan.
    private static CurvePoint[] Curve(LineMonitor line)
    {
        var flow = line.Signal(SignalNames.Flow).OrNull() ?? 0;
        var reach = line.Memory.Baseline?.Flows is { } learned ? Math.Max(learned.Max * CurveReach, flow) : flow * CurveReach;
        return
        [
            .. Enumerable.Range(1, reach > 0 ? CurvePoints : 0)
                .Select(step => reach * step / CurvePoints)
                .Select(at => new CurvePoint(at, line.ExpectedLossAt(at)))
                .Where(point => double.IsFinite(point.LossPa)),
        ];
    }
}

internal sealed record CurvePoint([property: JsonPropertyName("flow_m3_s")] double Flow, double LossPa);

/// <param name="Value">In SI, like <paramref name="Noise"/>.</param>
/// <param name="Noise">The standard deviation learned with the baseline.</param>
internal sealed record InstrumentView(string Name, string? Description, InstrumentHealth Health, double? Value, double? Noise, UnitView Unit)
{
    public static InstrumentView Of(InstrumentStatus status, DisplayUnits display) => new(
        status.Tag.Name, status.Tag.Description, status.Health, status.Value?.OrNull(), status.Noise?.OrNull(), UnitView.Of(display.For(status.Tag.Unit)));
}

/// <summary>Which instrument sits where on the suction device; null where the plant has none.</summary>
internal sealed record SuctionView(
    string? LayerDrop,
    string? MakeupDrop,
    string? InletDrop,
    string? SumpPressure,
    string? MouthPressure,
    string? ChamberPressure,
    string? InletPressure,
    string? Gate,
    string? SuctionPressure,
    double? MaxVacuumPa)
{
    public static SuctionView? Of(LineDefinition line) => line.Suction is not { } device ? null : new(
        device.LayerDrop?.Name,
        device.MakeupDrop?.Name,
        device.InletDrop?.Name,
        device.SumpPressure?.Name,
        device.MouthPressure?.Name,
        device.ChamberPressure?.Name,
        device.InletPressure?.Name,
        device.Gate?.Name,
        line.Pump.SuctionPressure?.Name,
        line.Pump.MaxVacuum);
}
