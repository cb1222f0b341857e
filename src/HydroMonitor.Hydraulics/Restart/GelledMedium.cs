using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Restart;

/// <summary>A medium just after a restart: its Bingham equivalent, with the yield stress that it gained at rest (Kapustin 1.22).</summary>
/// <remarks>For the calculator: unlike a line's own medium, it allocates.</remarks>
internal sealed record GelledMedium(ViscousMedium Fresh, double GelFactor) : IMedium
{
    public double Density => Fresh.Density;

    public ElementLoss Loss(RouteElement element, in FlowConditions conditions)
    {
        // The equivalent has taken in the density and the temperature already.
        var paste = Fresh.BinghamEquivalent(element.Diameter, conditions) with { YieldStress = YieldStress(conditions) };
        return new BinghamMedium(Fresh.DensityAt(conditions), paste).Loss(element, new(conditions.Flow));
    }

    public double? CriticalVelocity(Pipe pipe, in FlowConditions conditions) => null;

    public double YieldStress(in FlowConditions conditions) => GelFactor * Fresh.YieldStress(conditions);

    public void Review(RouteElement element, in FlowConditions conditions, ICollection<string> warnings) =>
        Fresh.Review(element, conditions, warnings);
}
