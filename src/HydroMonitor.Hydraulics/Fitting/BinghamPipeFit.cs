using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Paste;

namespace HydroMonitor.Hydraulics.Fitting;

/// <summary>Steady laminar flow, as measured.</summary>
/// <param name="Flow">In m³/s.</param>
/// <param name="Gradient">The friction loss in Pa/m, with the static head taken out.</param>
internal readonly record struct PipePoint(double Flow, double Gradient);

/// <summary>The Bingham plastic that a pipe's own measurements imply.</summary>
/// <param name="YieldStress">In Pa.</param>
/// <param name="PlasticViscosity">In Pa·s.</param>
internal sealed record BinghamPipeFit(Estimate YieldStress, Estimate PlasticViscosity)
{
    /// <summary>Null unless the points determine both parameters.</summary>
    public Bingham? Paste =>
        YieldStress.IsDetermined && PlasticViscosity.IsDetermined ? new(YieldStress.Value, PlasticViscosity.Value) : null;

    /// <summary>Null for fewer than two points with flow and friction.</summary>
    public static BinghamPipeFit? Of(IEnumerable<PipePoint> points, double diameter)
    {
        var usable = points.Where(point => point is { Flow: > 0, Gradient: > 0 }).ToList();
        if (usable.Count < 2)
        {
            return null;
        }

        var atWall = usable.ConvertAll(point => new RheogramPoint(Buckingham.NominalShearRate(diameter, point.Flow), point.Gradient * diameter / 4));
        var fit = FlowCurveFitter.ForPipe(atWall, weights: usable.ConvertAll(_ => 1.0)).Fit(FlowLaw.Bingham);
        return new(fit.YieldStress.GetValueOrDefault(), fit.Coefficient);
    }
}
