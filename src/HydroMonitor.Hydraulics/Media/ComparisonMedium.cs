using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>A medium whose straight pipe is worked by one of the papers' laminar formulas, on its Bingham equivalent.</summary>
/// <param name="Gradient">In Pa/m, from the paste, the bore and the flow.</param>
internal sealed record ComparisonMedium(ViscousMedium Exact, Func<Bingham, double, double, double> Gradient) : IMedium
{
    public double Density => Exact.Density;

    public IOperatingWindow? Window => ((IMedium)Exact).Window;

    public ElementLoss Loss(RouteElement element, in FlowConditions conditions)
    {
        var loss = Exact.Loss(element, conditions);
        return element is Pipe pipe
            ? loss with { Friction = pipe.Length * Gradient(Exact.BinghamEquivalent(pipe.Diameter, conditions), pipe.Diameter, conditions.Flow) }
            : loss;
    }

    public double? CriticalVelocity(Pipe pipe, in FlowConditions conditions) => null;

    public double YieldStress(in FlowConditions conditions) => Exact.YieldStress(conditions);

    public void Review(RouteElement element, in FlowConditions conditions, ICollection<string> warnings)
    {
        Exact.Review(element, conditions, warnings);
        if (Exact.Loss(element, conditions).Regime == FlowRegime.Turbulent)
        {
            warnings.Add("Turbulent flow is outside the range of the comparison methods (laminar flow); they read low.");
        }
    }
}
