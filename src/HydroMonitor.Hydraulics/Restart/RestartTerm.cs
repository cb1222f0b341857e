using HydroMonitor.Hydraulics.Fittings;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Restart;

/// <summary>What one element, or one segment, asks of the pump before it moves, in Pa.</summary>
/// <param name="Yield">4·τ0·L/D of the freshly sheared medium.</param>
/// <param name="StaticHead">ρ·g·rise.</param>
internal readonly record struct RestartTerm(double Yield, double StaticHead)
{
    /// <summary>A fitting counts as its equivalent length.</summary>
    public static RestartTerm Of(RouteElement element, double yieldStress, double density) =>
        new(4 * yieldStress * Equivalents.Length(element) / element.Diameter, density * Physics.Gravity * ((element as Pipe)?.Rise ?? 0));
}
