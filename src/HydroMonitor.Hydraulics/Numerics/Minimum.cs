namespace HydroMonitor.Hydraulics.Numerics;

internal static class Minimum
{
    private const int GridSteps = 12;
    private const int Sections = 36;
    private const double Golden = 0.6180339887498949;

    /// <summary>Where a function is least within bounds, the bounds included. A coarse grid finds the valley, golden sections its floor.</summary>
    public static double Between(double low, double high, Func<double, double> function)
    {
        var step = (high - low) / GridSteps;
        var onGrid = Enumerable.Range(0, GridSteps + 1).Select(i => double.Lerp(low, high, (double)i / GridSteps)).MinBy(function);
        var (a, b) = (Math.Max(low, onGrid - step), Math.Min(high, onGrid + step));
        var inner = double.Lerp(a, b, Golden);
        var atInner = function(inner);
        for (var section = 0; section < Sections; section++)
        {
            // The inner point is always the one nearer b, so the ends change places whenever it stays the better one.
            var other = double.Lerp(b, a, Golden);
            var atOther = function(other);
            (a, b, inner, atInner) = atOther < atInner ? (a, inner, other, atOther) : (b, other, inner, atInner);
        }

        return atInner < function(onGrid) ? inner : onGrid;
    }
}
