using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Profile;

namespace HydroMonitor.Monitoring.Measures;

/// <summary>How far a line runs from the flows and loads that it learned at, and so how wrong its expected loss may be.</summary>
internal sealed class Extrapolation(RouteModel model, Feed feed, Contents contents)
{
    private const double Far = 0.3;
    private const double ModelError = 0.25;

    private double _loadDistance;

    /// <summary>The logarithm of the flow over the nearest learned one, without its sign.</summary>
    public double FlowDistance { get; private set; }

    public bool IsFar => FlowDistance > Far || _loadDistance > 2 * Far;

    /// <summary>The fraction by which a healthy loss could exceed the expected one.</summary>
    public double Doubt { get; private set; }

    public void Update(double flow, Baseline? baseline)
    {
        FlowDistance = baseline?.Flows is { } flows ? Distance(flow, flows.Min, flows.Max) : 0;
        _loadDistance = baseline is null ? 0 : LoadDistance(baseline);

        // With no model, all of the learned drop may be static head, which does not fall with the flow.
        Doubt = model.Medium is null && flow < baseline?.Flows?.Min
            ? Math.Exp(RouteModel.LearnedExponent * FlowDistance) - 1
            : ModelError * (FlowDistance + _loadDistance);
        if (contents.IsPartlyGuessed && model is { Medium: not null, Spans: > 0 } && baseline is not null && flow > 0)
        {
            Doubt += GuessError(flow, baseline);
        }
    }

    private static double Distance(double value, double min, double max) =>
        value > max && max > 0 ? Math.Log(value / max)
        : value < min && min > 0 ? Math.Log(min / Math.Max(value, min / 10))
        : 0;

    /// <summary>The line may really hold its usual medium, and not the thinner one that it is guessed to.</summary>
    private double GuessError(double flow, Baseline baseline)
    {
        var last = model.Spans - 1;
        var usual = model.Loss(last, RouteModel.MeanOf(baseline) with { Flow = flow }).Friction;
        return Math.Max(0, (usual / model.Loss(last, model.StretchOf(last).Contents with { Flow = flow }).Friction) - 1);
    }

    private double LoadDistance(Baseline baseline)
    {
        if (model.Medium is PneumaticMedium && baseline.SolidsRate is { } rates)
        {
            return Distance(feed.SolidsRate, rates.Min, rates.Max);
        }

        var distance = 0.0;
        if (model.Medium is SettlingMedium && baseline.Density is { } densities)
        {
            for (var span = 0; span < model.Spans; span++)
            {
                var load = (model.StretchOf(span).Contents.Density ?? densities.Mean) - feed.CarrierDensity;
                distance = Math.Max(distance, Distance(load, densities.Min - feed.CarrierDensity, densities.Max - feed.CarrierDensity));
            }
        }

        return distance;
    }
}
