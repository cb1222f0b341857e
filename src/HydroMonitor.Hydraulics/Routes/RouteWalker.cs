using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Hydraulics.Routes;

/// <summary>Works a route from its outlet back to the pump, so that each element knows the pressure it discharges into.</summary>
internal static class RouteWalker
{
    /// <summary>The fall in pressure along the whole route in Pa, static head included. Allocates nothing.</summary>
    /// <param name="conditions">Its outlet pressure is that at the end of the route.</param>
    /// <param name="losses">Receives each element's loss, in the route's order, unless it is empty.</param>
    public static double Walk(IMedium medium, IReadOnlyList<RouteElement> route, in FlowConditions conditions, Span<ElementLoss> losses = default)
    {
        var total = 0.0;
        for (var i = route.Count - 1; i >= 0; i--)
        {
            var loss = medium.Loss(route[i], conditions with { OutletPressure = conditions.OutletPressure + total });
            total += loss.Total;
            if (!losses.IsEmpty)
            {
                losses[i] = loss;
            }
        }

        return total;
    }
}
