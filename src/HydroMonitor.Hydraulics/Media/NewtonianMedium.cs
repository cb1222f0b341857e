using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Mixtures;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>Water, or a thin suspension in it: Poiseuille and Colebrook. Its viscosity, in Pa·s, follows temperature as water's does.</summary>
internal sealed record NewtonianMedium(double Density, double Viscosity) : ViscousMedium(Density)
{
    public Sensitivity Sensitivity { get; init; } = Sensitivity.Default;

    public override bool FollowsConcentration => Sensitivity.DoublingDensity is not null;

    public override IFlowCurve CurveAt(in FlowConditions conditions) => new HerschelBulkley(0, ViscosityAt(conditions), FlowIndex: 1);

    public override Bingham BinghamEquivalent(double diameter, in FlowConditions conditions) => new(0, ViscosityAt(conditions));

    protected override PipeFlow Solve(in PipeStream stream, in FlowConditions conditions) =>
        NewtonianFlow.Solve(stream, ViscosityAt(conditions));

    protected override void ReviewRheology(RouteElement element, in FlowConditions conditions, ICollection<string> warnings)
    {
        Water.Review(conditions.Temperature, warnings);
        NewtonianFlow.Review(StreamIn(element, conditions), ViscosityAt(conditions), warnings);
    }

    private double ViscosityAt(in FlowConditions conditions) =>
        Viscosity * Sensitivity.StressFactor(DensityAt(conditions) - Density) * Water.ViscosityRatio(conditions.Temperature, Sensitivity.Temperature);
}
