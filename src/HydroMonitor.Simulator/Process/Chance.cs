using MathNet.Numerics.Distributions;

namespace HydroMonitor.Simulator.Process;

internal static class Chance
{
    public static double Gaussian(this Random random) => Normal.Sample(random, 0, 1);

    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    /// <summary>A factor within <paramref name="spread"/> of 1.</summary>
    public static double Factor(this Random random, double spread) => random.Between(1 - spread, 1 + spread);

    public static TimeSpan Minutes(this Random random, double least, double most) => TimeSpan.FromMinutes(random.Between(least, most));
}
