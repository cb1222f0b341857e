using HydroMonitor.Hydraulics.Fittings;
using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Mixtures;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>An incompressible medium. A model supplies the flow in a straight pipe; lift and fittings follow from it here.</summary>
internal abstract record LiquidMedium(double Density) : IMedium
{
    /// <summary>The solids and their carrier, where the solids' density is known.</summary>
    public Mixture? Solids { get; init; }

    /// <summary>Whether the model knows how its friction changes with the concentration of solids.</summary>
    public abstract bool FollowsConcentration { get; }

    IOperatingWindow? IMedium.Window => this as IOperatingWindow;

    public ElementLoss Loss(RouteElement element, in FlowConditions conditions)
    {
        var stream = StreamIn(element, conditions);
        var flow = Solve(stream, conditions);
        if (element is Pipe pipe)
        {
            return new(flow.Gradient * pipe.Length, stream.Density * Physics.Gravity * pipe.Rise, stream.Velocity, flow.Regime);
        }

        var friction = flow.Regime == FlowRegime.Turbulent
            ? Equivalents.LossCoefficient(element) * stream.DynamicPressure
            : LaminarFittingLoss(element, conditions) ?? (flow.Gradient * Equivalents.Length(element));
        return new(friction, 0, stream.Velocity, flow.Regime);
    }

    public virtual double? CriticalVelocity(Pipe pipe, in FlowConditions conditions) => null;

    public virtual double YieldStress(in FlowConditions conditions) => 0;

    public abstract void Review(RouteElement element, in FlowConditions conditions, ICollection<string> warnings);

    /// <summary>The live density; the design value stands in for a reading that no liquid could have.</summary>
    public double DensityAt(in FlowConditions conditions) => conditions.Density is > 0 and var density ? density : Density;

    /// <summary>The density at a mass fraction of dry solids; null where the solids' density is not known.</summary>
    public virtual double? DensityFor(double concentration) => Solids?.Density(concentration);

    protected PipeStream StreamIn(RouteElement element, in FlowConditions conditions) =>
        new(Math.Max(0, conditions.Flow) / element.Area, element.Diameter, (element as Pipe)?.Roughness ?? 0, DensityAt(conditions));

    protected abstract PipeFlow Solve(in PipeStream stream, in FlowConditions conditions);

    /// <summary>The loss in Pa by a correlation that covers this fitting, if the model has one.</summary>
    protected virtual double? LaminarFittingLoss(RouteElement fitting, in FlowConditions conditions) => null;
}
