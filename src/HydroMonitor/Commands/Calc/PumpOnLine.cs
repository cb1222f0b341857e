using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Pumps;

namespace HydroMonitor.Commands.Calc;

/// <summary>A pump, which has a curve or a fixed delivery, working against a line.</summary>
internal sealed class PumpOnLine(Duty duty, PumpPerformance performance)
{
    public Duty Duty => duty;

    public PumpPerformance Performance => performance;

    public IReadOnlyList<OperatingPoint> Crossings { get; } = performance.Delivery is { } delivery
        ? [new(delivery, duty.PressureDrop(delivery), IsStable: true)]
        : OperatingPoint.Find(performance.Curve!, duty.Density, duty.PressureDrop);

    /// <summary>The stable crossing of greatest flow, where a line that is running well will be.</summary>
    public OperatingPoint? Point => Crossings.Where(point => point.IsStable).Cast<OperatingPoint?>().LastOrDefault();

    public string Status => (Crossings.Count, Point) switch
    {
        (_, { Flow: var flow }) when duty.Profile(flow).Governing.Margin < 0 => "deposits",
        _ when performance.Delivery is not null => "fixed-delivery",
        (0, _) => "no-crossing",
        (1, not null) => "stable",
        _ => "surge",
    };

    public double? ShaftPower =>
        Point is var (flow, pressure, _) ? performance.ShaftPower(Math.Max(0, pressure) * flow, duty.VolumeFraction) : null;

    /// <summary>In Pa; null off the pump's curve.</summary>
    public double? Pressure(double flow) => performance.Curve is { } curve && flow >= curve.LeastFlow && flow <= curve.GreatestFlow
        ? duty.Density * Physics.Gravity * Math.Max(0, curve.Head(flow))
        : null;

    /// <summary>Even steps from rest to the end of the pump's curve, or to twice its delivery.</summary>
    public IEnumerable<double> Flows(int steps) =>
        Enumerable.Range(0, steps + 1).Select(i => (double)i / steps * (performance.Curve?.GreatestFlow ?? (2 * Crossings[0].Flow)));

    public IEnumerable<string> Warnings()
    {
        if (Status == "surge")
        {
            yield return $"The curves cross at {string.Join(" and ", Crossings.Select(point => duty.Units.Flow.Format(point.Flow)))}. "
                + "The flow runs away from an unstable crossing, so the line may surge or stall.";
        }
        else if (Status == "no-crossing" && performance.Curve!.GreatestFlow is var end)
        {
            yield return Pressure(end) > duty.PressureDrop(end)
                ? $"The curves do not cross: the pump would run beyond the end of its curve, at {duty.Units.Flow.Format(end)}."
                : "The curves do not cross: at every flow the line needs more than the pump gives.";
        }

        if (performance.Efficiency is null)
        {
            yield return "The pump has no 'efficiency', so its shaft power is not known.";
        }

        foreach (var warning in Point is { } point ? duty.Warnings(duty.Profile(point.Flow)) : [])
        {
            yield return warning;
        }
    }
}
