using MathNet.Numerics.Interpolation;

namespace HydroMonitor.Hydraulics.Pumps;

/// <summary>A centrifugal pump's head, in m of whatever it pumps, against flow in m³/s, between two flows.</summary>
internal sealed record HeadCurve(double LeastFlow, double GreatestFlow, Func<double, double> Head)
{
    /// <summary>A smooth curve that does not overshoot its points, of which there are at least two, by rising flow.</summary>
    public static HeadCurve Through(IReadOnlyList<(double Flow, double Head)> points)
    {
        double[] flows = [.. points.Select(point => point.Flow)], heads = [.. points.Select(point => point.Head)];
        IInterpolation spline = points.Count > 2
            ? CubicSpline.InterpolatePchipSorted(flows, heads)
            : LinearSpline.InterpolateSorted(flows, heads);
        return new(flows[0], flows[^1], spline.Interpolate);
    }

    /// <summary>H = γ − β·Q − α·Q², out to where the head vanishes. α is not negative, and is positive unless β is.</summary>
    public static HeadCurve Parabola(double gamma, double beta, double alpha) =>
        new(0, 2 * gamma / (beta + Math.Sqrt((beta * beta) + (4 * alpha * gamma))), flow => gamma - (flow * (beta + (alpha * flow))));

    public HeadCurve Scaled(double flowFactor, double headFactor) =>
        new(LeastFlow * flowFactor, GreatestFlow * flowFactor, flow => headFactor * Head(flow / flowFactor));
}
