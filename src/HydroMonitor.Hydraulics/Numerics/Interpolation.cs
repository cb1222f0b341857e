namespace HydroMonitor.Hydraulics.Numerics;

internal static class Interpolation
{
    /// <summary>Linear between the points of a table with rising <paramref name="xs"/>, and level beyond its ends.</summary>
    public static double Linear(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        var (index, share) = Locate(xs, x);
        return double.Lerp(ys[index], ys[index + 1], share);
    }

    /// <summary>The interval that holds <paramref name="x"/>, and how far along it lies, from 0 to 1.</summary>
    public static (int Index, double Share) Locate(ReadOnlySpan<double> xs, double x)
    {
        var index = 0;
        while (index < xs.Length - 2 && x > xs[index + 1])
        {
            index++;
        }

        return (index, Math.Clamp((x - xs[index]) / (xs[index + 1] - xs[index]), 0, 1));
    }
}
