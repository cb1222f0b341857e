using HydroMonitor.Hydraulics.Fittings;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>A medium that does not settle, and so is described by its flow curve.</summary>
internal abstract record ViscousMedium(double Density) : LiquidMedium(Density)
{
    /// <summary>The shear rates over which the curve was measured, where known.</summary>
    public (double Least, double Greatest)? MeasuredShearRates { get; init; }

    /// <summary>The flow curve under these conditions. This call allocates.</summary>
    public abstract IFlowCurve CurveAt(in FlowConditions conditions);

    /// <summary>The Bingham plastic that stands in for the medium in this bore, for fittings and for a restart.</summary>
    public abstract Bingham BinghamEquivalent(double diameter, in FlowConditions conditions);

    public sealed override void Review(RouteElement element, in FlowConditions conditions, ICollection<string> warnings)
    {
        ReviewRheology(element, conditions, warnings);
        if (element is Pipe && conditions.Flow > 0 && MeasuredShearRates is var (least, greatest))
        {
            var wallStress = Solve(StreamIn(element, conditions), conditions).Gradient * element.Diameter / 4;
            new ValidRange("Wall shear rate", least, greatest, "1/s")
                .Review(CurveAt(conditions).ShearRate(wallStress), "the measured flow curve", warnings, "the curve is extrapolated");
        }

        if (element is not Pipe && YieldStress(conditions) > 0 && Loss(element, conditions).Regime == FlowRegime.Laminar)
        {
            KapustinFittings.Review(
                element, BinghamEquivalent(element.Diameter, conditions), DensityAt(conditions), conditions.Flow, warnings);
        }
    }

    protected abstract void ReviewRheology(RouteElement element, in FlowConditions conditions, ICollection<string> warnings);

    protected sealed override double? LaminarFittingLoss(RouteElement fitting, in FlowConditions conditions) =>
        KapustinFittings.Loss(fitting, BinghamEquivalent(fitting.Diameter, conditions), DensityAt(conditions), conditions.Flow);
}
