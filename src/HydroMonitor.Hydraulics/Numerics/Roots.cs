namespace HydroMonitor.Hydraulics.Numerics;

/// <summary>Root finding for the scan. The function's data travel as an argument, so a static lambda allocates nothing.</summary>
internal static class Roots
{
    private const double Tolerance = 1e-12;
    private const int MaxSteps = 200;

    /// <summary>Where a rising function reaches zero, at or above <paramref name="low"/>, which must be positive.</summary>
    public static double Above<TState>(double low, TState state, Func<TState, double, double> function)
    {
        var atLow = function(state, low);
        var growth = 1.5;
        for (var step = 0; atLow < 0 && step < MaxSteps; step++)
        {
            var high = low * growth;
            var atHigh = function(state, high);
            if (atHigh >= 0)
            {
                return Narrow((low, atLow), (high, atHigh), state, function);
            }

            (low, atLow, growth) = (high, atHigh, growth * 2);
        }

        return low;
    }

    /// <summary>A zero of a function whose sign differs at the two ends; failing that, the end nearer to zero.</summary>
    public static double Between<TState>(double low, double high, TState state, Func<TState, double, double> function) =>
        Narrow((low, function(state, low)), (high, function(state, high)), state, function);

    /// <summary>The same, for work outside the scan, where a closure does no harm.</summary>
    public static double Between(double low, double high, Func<double, double> function) =>
        Between(low, high, function, static (inner, x) => inner(x));

    // Chandrupatla: inverse quadratic interpolation where the last three points allow it, bisection elsewhere.
    private static double Narrow<TState>(
        (double X, double F) newest, (double X, double F) opposite, TState state, Func<TState, double, double> function)
    {
        var share = Math.Clamp(newest.F / (newest.F - opposite.F), 0.01, 0.99);
        for (var step = 0; step < MaxSteps && (newest.F < 0) != (opposite.F < 0) && newest.F != 0; step++)
        {
            var x = newest.X + ((double.IsFinite(share) ? share : 0.5) * (opposite.X - newest.X));
            (double X, double F) next = (x, function(state, x));
            var dropped = newest;
            if ((next.F < 0) != (newest.F < 0))
            {
                (dropped, opposite) = (opposite, newest);
            }

            newest = next;
            var margin = Tolerance * Math.Abs(x / (opposite.X - x));
            if (!(margin < 0.5))
            {
                break;
            }

            share = Math.Clamp(NextShare(newest, opposite, dropped), margin, 1 - margin);
        }

        return Math.Abs(newest.F) <= Math.Abs(opposite.F) ? newest.X : opposite.X;
    }

    private static double NextShare((double X, double F) a, (double X, double F) b, (double X, double F) c)
    {
        var xi = (a.X - b.X) / (c.X - b.X);
        var phi = (a.F - b.F) / (c.F - b.F);
        return phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
            ? (a.F / (b.F - a.F) * c.F / (b.F - c.F)) + ((c.X - a.X) / (b.X - a.X) * a.F / (c.F - a.F) * b.F / (c.F - b.F))
            : 0.5;
    }
}
