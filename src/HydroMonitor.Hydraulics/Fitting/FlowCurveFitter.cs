using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Numerics;

namespace HydroMonitor.Hydraulics.Fitting;

/// <summary>Fits flow laws by least squares on relative error, with τ0 ≥ 0, a positive coefficient and a bounded flow index.</summary>
/// <remarks>
/// A curve is a shape times a scale, and the best scale for any shape is explicit. What is left is a search of one or two bounded
/// numbers, which needs no starting guess and cannot diverge.
/// </remarks>
internal sealed class FlowCurveFitter
{
    // No instrument is better than this, so a perfect fit to a few points does not claim perfect parameters.
    private const double LeastScatter = 0.005;
    private const double GreatestRelativeError = 0.25;

    // The standard deviation of ln γ̇. Below it the spread is a flowmeter's noise, which would pass for a level curve.
    private const double LeastSpread = 0.05;

    private readonly IReadOnlyList<RheogramPoint> _points;
    private readonly double[] _weights;
    private readonly Func<IFlowCurve, double, double> _predict;
    private readonly double _typicalRate;

    // Whether the shear rates differ enough to show the shape of a curve.
    private readonly bool _hasSpread;

    private FlowCurveFitter(IReadOnlyList<RheogramPoint> points, IReadOnlyList<double> weights, Func<IFlowCurve, double, double> predict)
    {
        var total = weights.Sum();
        (_points, _weights, _predict) = (points, [.. weights.Select(weight => weight / total)], predict);
        var mean = Mean(i => Math.Log(points[i].ShearRate));
        _typicalRate = Math.Exp(mean);
        _hasSpread = Math.Sqrt(Mean(i => Math.Pow(Math.Log(points[i].ShearRate) - mean, 2))) >= LeastSpread;
    }

    /// <param name="points">With positive shear rates and stresses.</param>
    public static FlowCurveFitter ForRheogram(IReadOnlyList<RheogramPoint> points) =>
        new(points, [.. points.Select(_ => 1.0)], static (curve, rate) => curve.Stress(rate));

    /// <param name="points">Wall stress against 8V/D in laminar flow, both positive.</param>
    public static FlowCurveFitter ForPipe(IReadOnlyList<RheogramPoint> points, IReadOnlyList<double> weights) =>
        new(points, weights, RabinowitschMooney.WallStress);

    /// <summary>Every law, best first by the Bayesian information criterion: a third parameter must earn its place.</summary>
    public IReadOnlyList<FlowCurveFit> FitAll()
    {
        const double Rounding = 1e-5;
        var (count, levels) = (_points.Count, _points.DistinctBy(point => point.ShearRate).Count());
        return [.. FlowLaw.All.Select(Fit)
            .OrderBy(fit => fit.Law.ParameterCount >= levels)
            .ThenBy(fit => (2 * count * Math.Log(Math.Max(fit.RmsError, Rounding))) + (fit.Law.ParameterCount * Math.Log(count)))];
    }

    public FlowCurveFit Fit(FlowLaw law)
    {
        var index = law.HasFlowIndex
            ? Minimum.Between(FlowLaw.LeastFlowIndex, FlowLaw.GreatestFlowIndex, n => Scale(law, BestYieldShare(law, n), n).SquaredError)
            : 1;
        var share = BestYieldShare(law, index);
        var scale = Scale(law, share, index).Factor;
        return Assess(law, scale * share, scale * (1 - share) / Math.Pow(_typicalRate, index), index);
    }

    private double BestYieldShare(FlowLaw law, double index) =>
        law.HasYieldStress ? Minimum.Between(0, 1 - 1e-9, share => Scale(law, share, index).SquaredError) : 0;

    // The shape's yield stress and its viscous stress at the typical rate add up to one.
    private (double Factor, double SquaredError) Scale(FlowLaw law, double yieldShare, double index)
    {
        var ratios = Ratios(law.Curve(yieldShare, (1 - yieldShare) / Math.Pow(_typicalRate, index), index));
        var factor = Mean(i => ratios[i]) / Mean(i => ratios[i] * ratios[i]);
        return (factor, Mean(i => ((factor * ratios[i]) - 1) * ((factor * ratios[i]) - 1)));
    }

    private FlowCurveFit Assess(FlowLaw law, double yieldStress, double coefficient, double index)
    {
        var curve = law.Curve(yieldStress, coefficient, index);
        var ratios = Ratios(curve);
        var rms = Math.Sqrt(Mean(i => Math.Pow(ratios[i] - 1, 2)));
        var errors = ParameterErrors(law, [yieldStress, coefficient, index], rms);

        // A yield stress near zero is known once its error is small beside the stresses that were measured.
        var yieldYardstick = Math.Max(yieldStress, _points.Min(point => point.Stress) / 4);
        return new(
            law,
            law.HasYieldStress ? Judge(yieldStress, errors[0], yieldYardstick) : null,
            Judge(coefficient, errors[law.HasYieldStress ? 1 : 0], coefficient),
            law.HasFlowIndex ? Judge(index, errors[^1], index) : null,
            [.. ratios.Select(ratio => ratio - 1)],
            rms);
    }

    private double[] ParameterErrors(FlowLaw law, double[] parameters, double rms)
    {
        var curve = law.Curve(parameters[0], parameters[1], parameters[2]);
        var (ratios, stress) = (Ratios(curve), curve.Stress(_typicalRate));
        double[] steps = [1e-6 * stress, 1e-6 * stress / Math.Pow(_typicalRate, parameters[2]), 1e-6];
        var columns = Enumerable.Range(law.HasYieldStress ? 0 : 1, law.ParameterCount).Select(moved =>
        {
            var nudged = parameters.Select((value, i) => i == moved ? value + steps[i] : value).ToArray();
            return Ratios(law.Curve(nudged[0], nudged[1], nudged[2]))
                .Select((ratio, i) => Math.Sqrt(_weights[i]) * (ratio - ratios[i]) / steps[moved]).ToArray();
        });
        var scatter = Math.Max(rms / Math.Sqrt(Math.Max(1, _points.Count - law.ParameterCount)), LeastScatter / Math.Sqrt(_points.Count));
        return StandardErrors.Of([.. columns], scatter);
    }

    private Estimate Judge(double value, double error, double yardstick) =>
        _hasSpread ? new(value, error, error <= GreatestRelativeError * yardstick) : new(value, double.PositiveInfinity, false);

    private double[] Ratios(IFlowCurve curve) => [.. _points.Select(point => _predict(curve, point.ShearRate) / point.Stress)];

    private double Mean(Func<int, double> value)
    {
        var sum = 0.0;
        for (var i = 0; i < _weights.Length; i++)
        {
            sum += _weights[i] * value(i);
        }

        return sum;
    }
}
