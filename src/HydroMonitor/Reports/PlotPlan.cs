using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Reports;

/// <param name="Signal">A tag or a computed signal of the line.</param>
/// <param name="IsReference">It is what the others should be, or stay clear of.</param>
internal sealed record Curve(string Label, string Signal, bool IsReference = false);

internal sealed record PlotPlan(string Title, Unit Unit, IReadOnlyList<Curve> Curves)
{
    private const int MostCurves = 6;

    /// <summary>The plots that bear an alarm out, the most telling first; with no alarm, those that show a line's health.</summary>
    public static IReadOnlyList<PlotPlan> For(LineMonitor monitor, AlarmKey? alarm, DisplayUnits display)
    {
        var line = monitor.Definition;
        var known = monitor.Signals.Select(signal => signal.Name).Concat(line.Tags.Select(tag => tag.Name)).ToHashSet();
        var pressure =
            display.For((line.Route.Taps is [var first, ..] ? first.Tag : line.Pump.SuctionPressure)?.Unit ?? Units.Find("bar")!);
        var segment = line.Route.Segments.FirstOrDefault(segment => segment.Name == alarm?.Location);
        var place = line.Route.Segments.ToList().FindIndex(other => other == segment || other.Downstream.Tag.Name == alarm?.Location);
        var near = Math.Max(0, place - (MostCurves / 2));
        string Own(string signal) => segment is null ? signal : SignalNames.Of(segment, signal);
        PlotPlan? Tags(string title, params IEnumerable<TagDefinition?> tags) =>
            tags.OfType<TagDefinition>().Take(MostCurves).ToList() is [var one, ..] all
            ? new(title, display.For(one.Unit), [.. all.Select(tag => new Curve(tag.Name, tag.Name))])
            : null;

        var telling = alarm?.Kind switch
        {
            AlarmKind.Deposition => new(
                "Velocity",
                display.For(Units.Find("m/s")!),
                [new("Measured", SignalNames.Velocity), new("Critical", SignalNames.CriticalVelocity, true)]),
            AlarmKind.RestartRisk => new(
                "Pressure needed to restart",
                pressure,
                [new("Forecast", SignalNames.RestartPressure), new("Pump's limit", SignalNames.PressureLimit, true)]),
            AlarmKind.Leak => new("Flow that does not arrive", Units.Find("%")!, [new("Imbalance", SignalNames.FlowImbalance)]),
            AlarmKind.Cavitation =>
                new("Vacuum at the pump", display.For(line.Pump.SuctionPressure?.Unit ?? pressure), [new("Measured", SignalNames.Vacuum)]),
            AlarmKind.SuctionInletBlocked or AlarmKind.SuctionMakeupPipeBlocked or AlarmKind.SuctionChamberBlocked or null =>
                new(
                    "Suction, measured over healthy",
                    Unit.None,
                    [new("Inlet's resistance", SignalNames.InletRatio), new("Make-up pipe's share", SignalNames.MakeupRatio)]),
            AlarmKind.Thickening or AlarmKind.MediumOutOfSpec when alarm.Value.Location is null => Tags("Density", line.Density),
            _ => Tags(alarm.Value.Location ?? "", line.Tags.Where(tag => tag.Name == alarm.Value.Location)),
        };
        PlotPlan?[] plans =
        [
            telling,
            new($"Friction loss{(segment is null ? "" : $" in {segment.Name}")}", pressure,
                [new("Measured", Own(SignalNames.Loss)), new("Expected", Own(SignalNames.ExpectedLoss), true)]),
            line.Route.Segments.Count < 2 ? null : new(
                "Each segment's loss, measured over expected",
                Unit.None,
                [.. line.Route.Segments.Skip(near).Take(MostCurves)
                    .Select(each => new Curve(each.Name, SignalNames.Of(each, SignalNames.LossRatio)))]),
            Tags("Pressure", line.Route.Taps.Skip(near).Select(tap => tap.Tag)),
            Tags("Flow", line.Flow, line.OutletFlow),
        ];
        return [.. plans.OfType<PlotPlan>().Select(plan =>
            plan with { Curves = [.. plan.Curves.Where(curve => known.Contains(curve.Signal))] }).Where(plan => plan.Curves.Count > 0)];
    }
}
