using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Paste;

namespace HydroMonitor.Hydraulics.CoalWater;

/// <summary>
/// A flow curve made of Kapustin's parabola τ = a + b·γ̇ + c·γ̇², which can be negative and can fall. Up to 9 1/s it is the running
/// maximum of max(0, parabola): level, then rising, then level again. From there it goes on straight.
/// </summary>
internal readonly struct CoalWaterCurve : IFlowCurve
{
    public const double JoinRate = 9;

    // Four-point Gauss–Legendre on [0, 1], which is exact for the sextic that the flow integral is.
    private static readonly double[] Nodes = [0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262];
    private static readonly double[] Weights = [0.17392742256872692, 0.3260725774312731, 0.3260725774312731, 0.17392742256872692];

    private readonly double _a;
    private readonly double _b;
    private readonly double _c;
    private readonly double _riseStart;
    private readonly double _riseEnd;
    private readonly CurvePiece _high;

    public CoalWaterCurve(double a, double b, double c, double highSlope)
    {
        (_a, _b, _c) = (a, b, c);
        YieldStress = Math.Max(0, a);
        _riseEnd = c < 0 ? Math.Clamp(-b / (2 * c), 0, JoinRate) : JoinRate;
        _high = new(JoinRate, Math.Max(YieldStress, Parabola(_riseEnd)), highSlope);
        _riseStart = _high.StartStress > YieldStress ? RisingThrough(YieldStress) : _riseEnd;
    }

    public double YieldStress { get; }

    /// <summary>Where the straight part, drawn back, meets the stress axis. It can be negative.</summary>
    public double Intercept => _high.Stress(0);

    public Bingham BinghamEquivalent => new(Math.Max(0, Intercept), _high.Slope);

    /// <summary>The shear rate below which the curve has no stress at all, because the parabola is negative there.</summary>
    public double StresslessRate => YieldStress > 0 ? 0 : _high.StartStress > 0 ? _riseStart : JoinRate;

    public double Stress(double shearRate) =>
        shearRate >= JoinRate ? _high.Stress(shearRate) : Math.Max(YieldStress, Parabola(Math.Min(shearRate, _riseEnd)));

    public double ShearRate(double stress) =>
        stress <= YieldStress ? 0 : stress < _high.StartStress ? RisingThrough(stress) : _high.ShearRate(stress);

    public double RateIntegral(double stress) => AlongRise(stress).Rate + (stress > _high.StartStress ? _high.RateIntegral(stress) : 0);

    public double FlowIntegral(double stress) => AlongRise(stress).Flow + (stress > _high.StartStress ? _high.FlowIntegral(stress) : 0);

    private double Parabola(double rate) => _a + (rate * (_b + (rate * _c)));

    // The root on the parabola's rising side, in whichever form does not cancel.
    private double RisingThrough(double stress)
    {
        var root = Math.Sqrt(Math.Max(0, (_b * _b) + (4 * _c * (stress - _a))));
        return _b > 0 ? 2 * (stress - _a) / (_b + root) : (root - _b) / (2 * _c);
    }

    private (double Rate, double Flow) AlongRise(double stress)
    {
        var span = Math.Max(0, Math.Min(ShearRate(stress), _riseEnd) - _riseStart);
        var (rateIntegral, flowIntegral) = (0.0, 0.0);
        for (var i = 0; i < Nodes.Length; i++)
        {
            var rate = _riseStart + (span * Nodes[i]);
            var (tau, term) = (Parabola(rate), Weights[i] * span * rate * (_b + (2 * _c * rate)));
            (rateIntegral, flowIntegral) = (rateIntegral + term, flowIntegral + (term * tau * tau));
        }

        return (rateIntegral, flowIntegral);
    }
}
