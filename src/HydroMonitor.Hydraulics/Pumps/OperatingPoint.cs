using HydroMonitor.Hydraulics.Numerics;

namespace HydroMonitor.Hydraulics.Pumps;

/// <summary>A flow in m³/s at which the pump gives the pressure, in Pa, that the line needs.</summary>
/// <param name="IsStable">Whether a small drop in flow is pushed back. From an unstable point the flow runs away.</param>
internal readonly record struct OperatingPoint(double Flow, double Pressure, bool IsStable)
{
    private const int Steps = 500;

    /// <summary>Every crossing, by rising flow. There may be none, or several, between which the line can surge.</summary>
    /// <param name="system">The pressure that the line needs at a flow.</param>
    public static IReadOnlyList<OperatingPoint> Find(HeadCurve pump, double density, Func<double, double> system)
    {
        double Surplus(double flow) => (density * Physics.Gravity * pump.Head(flow)) - system(flow);

        // A settling slurry's loss jumps as it starts to move, which is no crossing: begin just above rest.
        var least = Math.Max(pump.LeastFlow, pump.GreatestFlow * 1e-9);
        var samples = Enumerable.Range(0, Steps + 1)
            .Select(i => double.Lerp(least, pump.GreatestFlow, (double)i / Steps))
            .Select(flow => (Flow: flow, HasSurplus: Surplus(flow) > 0)).ToList();
        return [.. from pair in samples.Zip(samples.Skip(1))
                   where pair.First.HasSurplus != pair.Second.HasSurplus
                   let flow = Roots.Between(pair.First.Flow, pair.Second.Flow, Surplus)
                   select new OperatingPoint(flow, system(flow), pair.First.HasSurplus)];
    }
}
