using HydroMonitor.Hydraulics.CoalWater;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>Coal-water fuel, whose flow curve follows from its composition (Kapustin).</summary>
/// <param name="Concentration">The design mass fraction of dry coal.</param>
internal sealed record CoalWaterMedium(double Density, double Concentration, Coal Coal) : ViscousMedium(Density), IOperatingWindow
{
    private const int LimitCount = 6;

    private static readonly ValidRange Intercepts = new("Yield stress", 0, double.PositiveInfinity, "Pa");

    private readonly KapustinRegression _regression = new(Coal);

    public Coal Coal { get; } = Coal;

    public Plasticiser Plasticiser { get; init; }

    /// <summary>The design temperature in °C.</summary>
    public double Temperature { get; init; } = Physics.RoomTemperature;

    /// <summary>The design pH; null leaves the curve as it was measured.</summary>
    public double? Ph { get; init; }

    /// <summary>Of the coal that the fuel is made from.</summary>
    public HeatingValue? HeatingValue { get; init; }

    public override bool FollowsConcentration => Solids is not null;

    /// <summary>It moves from its design value as the density does, if the coal's density is known.</summary>
    public double ConcentrationAt(in FlowConditions conditions) =>
        Concentration + (Solids is { } solids ? solids.MassFraction(DensityAt(conditions)) - solids.MassFraction(Density) : 0);

    /// <summary>The inverse of <see cref="ConcentrationAt"/>. The design density need not be the one that the design concentration implies.</summary>
    public override double? DensityFor(double concentration) =>
        Solids is { } solids ? solids.Density(concentration - Concentration + solids.MassFraction(Density)) : null;

    /// <summary>The net heating value of the fuel in J/kg, where the coal's is known.</summary>
    public double? HeatingValueAt(in FlowConditions conditions) => HeatingValue?.AtWaterContent(1 - ConcentrationAt(conditions));

    public override IFlowCurve CurveAt(in FlowConditions conditions) => Scaled(conditions);

    public override double YieldStress(in FlowConditions conditions) => BinghamEquivalent(diameter: 1, conditions).YieldStress;

    public override Bingham BinghamEquivalent(double diameter, in FlowConditions conditions)
    {
        var (curve, _, factor) = Scaled(conditions);
        return new(curve.BinghamEquivalent.YieldStress * factor, curve.BinghamEquivalent.PlasticViscosity * factor);
    }

    public bool IsBreached(Pipe? pipe, in FlowConditions conditions)
    {
        for (var i = 0; i < LimitCount; i++)
        {
            if (Limit(i, pipe, conditions) is { IsMet: false })
            {
                return true;
            }
        }

        return false;
    }

    public IReadOnlyList<WindowLimit> Limits(Pipe? pipe, in FlowConditions conditions)
    {
        var now = conditions;
        return [.. Enumerable.Range(0, LimitCount).Select(i => Limit(i, pipe, now)).OfType<WindowLimit>()];
    }

    public void ReviewComposition(in FlowConditions conditions, ICollection<string> warnings)
    {
        _regression.Review(ConcentrationAt(conditions), warnings);
        CoalWaterFactors.Review(conditions.Temperature ?? Temperature, conditions.Ph ?? Ph, warnings);
        var (curve, _, factor) = Scaled(conditions);
        Intercepts.Review(curve.Intercept * factor, "the Bingham equivalent", warnings, "fittings and restarts take it as zero");
    }

    protected override PipeFlow Solve(in PipeStream stream, in FlowConditions conditions) => WilsonThomas.Solve(Scaled(conditions), stream);

    protected override void ReviewRheology(RouteElement element, in FlowConditions conditions, ICollection<string> warnings)
    {
        ReviewComposition(conditions, warnings);
        if (element is Pipe && conditions.Flow > 0)
        {
            // A plug that slides on its wall has 8V/D = 4γ̇/3.
            new ValidRange("Shear rate 8V/D", Scaled(conditions).Curve.StresslessRate * 4 / 3, double.PositiveInfinity, "1/s").Review(
                StreamIn(element, conditions).NominalShearRate, "Kapustin's regression", warnings, "it gives this fuel no friction there");
        }
    }

    private WindowLimit? Limit(int index, Pipe? pipe, in FlowConditions conditions) => index switch
    {
        0 => FuelWindow.ShearRate.Judge(pipe is not null && conditions.Flow > 0 ? StreamIn(pipe, conditions).NominalShearRate : null),
        1 => FuelWindow.Stress.Judge(Scaled(conditions).Stress(CoalWaterCurve.JoinRate)),
        2 => FuelWindow.Ph.Judge(conditions.Ph ?? Ph),
        3 => FuelWindow.Ash.Judge(Coal.Ash),
        4 => FuelWindow.Bimodality.Judge(Coal.Bimodality),
        _ => FuelWindow.Temperature.Judge(conditions.Temperature ?? Temperature),
    };

    private ScaledCurve<CoalWaterCurve> Scaled(in FlowConditions conditions)
    {
        var concentration = ConcentrationAt(conditions);
        var factor = CoalWaterFactors.ForTemperature(concentration, conditions.Temperature ?? Temperature)
            * CoalWaterFactors.ForPlasticiser(concentration, Plasticiser)
            * ((conditions.Ph ?? Ph) is { } ph ? CoalWaterFactors.ForPh(ph) : 1);
        return new(_regression.CurveAt(concentration), ViscosityFactor: 1, factor);
    }
}
