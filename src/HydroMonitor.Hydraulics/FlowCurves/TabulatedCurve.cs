namespace HydroMonitor.Hydraulics.FlowCurves;

/// <summary>Measured points joined by straight lines. The first line runs back to zero shear rate, and the last runs on.</summary>
internal readonly struct TabulatedCurve : IFlowCurve
{
    private readonly double[] _rates;
    private readonly double[] _stresses;
    private readonly (CurvePiece Piece, double RateIntegral, double FlowIntegral)[] _pieces;

    /// <param name="points">At least two, with both shear rate and stress rising.</param>
    public TabulatedCurve(IReadOnlyList<RheogramPoint> points)
    {
        var intercept = Math.Max(0, Join(points[0], points[1]).Stress(0));
        RheogramPoint[] knots = points[0].ShearRate > 0 ? [new(0, intercept), .. points] : [.. points];
        _rates = [.. knots.SkipLast(1).Select(knot => knot.ShearRate)];
        _stresses = [.. knots.SkipLast(1).Select(knot => knot.Stress)];
        _pieces = new (CurvePiece, double, double)[knots.Length - 1];
        var (rateIntegral, flowIntegral) = (0.0, 0.0);
        for (var i = 0; i < _pieces.Length; i++)
        {
            var piece = Join(knots[i], knots[i + 1]);
            _pieces[i] = (piece, rateIntegral, flowIntegral);
            rateIntegral += piece.RateIntegral(knots[i + 1].Stress);
            flowIntegral += piece.FlowIntegral(knots[i + 1].Stress);
        }
    }

    public double YieldStress => _stresses[0];

    public double Stress(double shearRate) => _pieces[IndexIn(_rates, shearRate)].Piece.Stress(shearRate);

    public double ShearRate(double stress) => stress > YieldStress ? _pieces[IndexIn(_stresses, stress)].Piece.ShearRate(stress) : 0;

    public double RateIntegral(double stress)
    {
        var (piece, before, _) = _pieces[IndexIn(_stresses, stress)];
        return stress > YieldStress ? before + piece.RateIntegral(stress) : 0;
    }

    public double FlowIntegral(double stress)
    {
        var (piece, _, before) = _pieces[IndexIn(_stresses, stress)];
        return stress > YieldStress ? before + piece.FlowIntegral(stress) : 0;
    }

    private static CurvePiece Join(RheogramPoint from, RheogramPoint to) =>
        new(from.ShearRate, from.Stress, (to.Stress - from.Stress) / (to.ShearRate - from.ShearRate));

    private static int IndexIn(double[] starts, double value)
    {
        var index = Array.BinarySearch(starts, value);
        return index >= 0 ? index : Math.Max(0, ~index - 1);
    }
}
