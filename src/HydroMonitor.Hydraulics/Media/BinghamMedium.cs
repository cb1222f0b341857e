using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>A paste: Buckingham's exact root in laminar flow, blended into turbulent flow by Darby and Melson.</summary>
internal sealed record BinghamMedium(double Density, Bingham Paste) : ViscousMedium(Density)
{
    public BinghamMedium(double density, double yieldStress, double plasticViscosity)
        : this(density, new Bingham(yieldStress, plasticViscosity))
    {
    }

    public Sensitivity Sensitivity { get; init; } = Sensitivity.Default;

    public override bool FollowsConcentration => Sensitivity.DoublingDensity is not null;

    public override double YieldStress(in FlowConditions conditions) => Paste.YieldStress * StressFactor(conditions);

    public override Bingham BinghamEquivalent(double diameter, in FlowConditions conditions) => PasteAt(conditions);

    public override IFlowCurve CurveAt(in FlowConditions conditions)
    {
        var (yieldStress, viscosity) = PasteAt(conditions);
        return new HerschelBulkley(yieldStress, viscosity, FlowIndex: 1);
    }

    protected override PipeFlow Solve(in PipeStream stream, in FlowConditions conditions) => DarbyMelson.Solve(PasteAt(conditions), stream);

    protected override void ReviewRheology(RouteElement element, in FlowConditions conditions, ICollection<string> warnings)
    {
        Sensitivity.Review(conditions.Temperature, warnings);
        var (paste, stream) = (PasteAt(conditions), StreamIn(element, conditions));
        if (element is Pipe && DarbyMelson.Solve(paste, stream).Regime == FlowRegime.Turbulent)
        {
            DarbyMelson.Review(paste, stream, warnings);
        }
    }

    private double StressFactor(in FlowConditions conditions) => Sensitivity.StressFactor(DensityAt(conditions) - Density);

    private Bingham PasteAt(in FlowConditions conditions)
    {
        var factor = StressFactor(conditions);
        return new(Paste.YieldStress * factor, Paste.PlasticViscosity * factor * Sensitivity.ViscosityFactor(conditions.Temperature));
    }
}
