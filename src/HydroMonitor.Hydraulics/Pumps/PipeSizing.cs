using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Numerics;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Pumps;

/// <summary>Rules that choose a bore, in m, for a flow. Each is null where no bore from 5 mm to 5 m meets it.</summary>
internal static class PipeSizing
{
    private const double Narrowest = 0.005;
    private const double Widest = 5;

    /// <summary>The bore that carries the most flow in the plug. A curved flow curve's Bingham equivalent depends on the bore itself.</summary>
    public static double? ForPlugFlow(ViscousMedium medium, FlowConditions conditions) =>
        WidestWhere(bore => CoalSuspensionProcedure.PlugFlowBore(medium.BinghamEquivalent(bore, conditions), conditions.Flow) - bore);

    /// <summary>The widest bore in which every pipe runs a margin above its deposit or saltation velocity.</summary>
    public static double? ForMargin(IMedium medium, IReadOnlyList<RouteElement> route, FlowConditions conditions, double margin) =>
        WidestWhere(bore => (new RouteProfile(medium, WithBore(route, bore), conditions).Governing.Margin ?? -1) - margin);

    public static double? ForVelocity(double flow, double velocity) => WidestWhere(bore => (flow / Physics.CircleArea(bore)) - velocity);

    /// <summary>The same route in one bore. A bend keeps its radius in bores.</summary>
    public static IReadOnlyList<RouteElement> WithBore(IReadOnlyList<RouteElement> route, double bore) =>
        [.. route.Select(element => element is Bend bend
            ? bend with { Diameter = bore, Radius = bend.Radius * bore / bend.Diameter }
            : element with { Diameter = bore })];

    // From the wide end, because air in too narrow a pipe is compressed and slows again.
    private static double? WidestWhere(Func<double, double> surplus)
    {
        const double Step = 1.1;
        if (surplus(Widest) > 0)
        {
            return null;
        }

        for (var bore = Widest / Step; bore > Narrowest / Step; bore /= Step)
        {
            if (surplus(bore) > 0)
            {
                return Roots.Between(bore, bore * Step, surplus);
            }
        }

        return null;
    }
}
