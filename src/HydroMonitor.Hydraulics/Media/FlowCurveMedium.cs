using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>A medium of any flow curve: Rabinowitsch and Mooney in laminar flow, Wilson and Thomas in turbulent flow.</summary>
internal sealed record FlowCurveMedium<TCurve>(double Density, TCurve Curve) : ViscousMedium(Density)
    where TCurve : struct, IFlowCurve
{
    // At rest any viscosity gives the same loss, so the equivalent is matched at a creeping flow instead.
    private const double LeastShearRate = 1e-3;

    public Sensitivity Sensitivity { get; init; } = Sensitivity.Default;

    public override bool FollowsConcentration => Sensitivity.DoublingDensity is not null;

    public override double YieldStress(in FlowConditions conditions) => Scaled(conditions).YieldStress;

    public override IFlowCurve CurveAt(in FlowConditions conditions) => Scaled(conditions);

    /// <summary>It has the same yield stress, and the same laminar loss at this flow.</summary>
    public override Bingham BinghamEquivalent(double diameter, in FlowConditions conditions)
    {
        var curve = Scaled(conditions);
        var rate = Math.Max(Buckingham.NominalShearRate(diameter, conditions.Flow), LeastShearRate);
        return new(curve.YieldStress, Buckingham.ViscousStress(curve.YieldStress, RabinowitschMooney.WallStress(curve, rate)) / rate);
    }

    protected override PipeFlow Solve(in PipeStream stream, in FlowConditions conditions) => WilsonThomas.Solve(Scaled(conditions), stream);

    protected override void ReviewRheology(RouteElement element, in FlowConditions conditions, ICollection<string> warnings) =>
        Sensitivity.Review(conditions.Temperature, warnings);

    private ScaledCurve<TCurve> Scaled(in FlowConditions conditions) =>
        new(Curve, Sensitivity.ViscosityFactor(conditions.Temperature), Sensitivity.StressFactor(DensityAt(conditions) - Density));
}
