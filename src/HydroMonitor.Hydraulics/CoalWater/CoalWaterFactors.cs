using HydroMonitor.Hydraulics.Numerics;

namespace HydroMonitor.Hydraulics.CoalWater;

/// <summary>What scales the whole flow curve of coal-water fuel (Kapustin 2.3). Concentrations are mass fractions.</summary>
internal static class CoalWaterFactors
{
    private static readonly ValidRange TemperatureRange = new("Temperature", 3, 50, "°C");
    private static readonly ValidRange PhRange = new("pH", 4, 12);

    // As measured, a row for each concentration. The thesis's fits to this table miss the 1 that they must give at 20 °C.
    private static readonly double[][] ByTemperature =
    [
        [1.83, 1.67, 1.34, 1.21, 1, 0.99, 0.95, 0.85, 0.82],
        [3.23, 2.86, 2.12, 1.67, 1, 0.94, 0.88, 0.78, 0.71],
        [4.78, 4.18, 3.20, 2.31, 1, 0.91, 0.86, 0.73, 0.64],
    ];

    private static readonly double[] Temperatures = [3, 5, 10, 15, 20, 25, 30, 40, 50];

    private static readonly Dictionary<Plasticiser, double[]> Thinning = new()
    {
        [Plasticiser.None] = [1, 1, 1],
        [Plasticiser.Dofen] = [3.3, 5.75, 5.76],
        [Plasticiser.Nfu] = [2.58, 5.23, 5.23],
        [Plasticiser.Lst] = [2.11, 2.3, 2.3],
        [Plasticiser.Ushchr] = [1.74, 1.73, 1.73],
    };

    public static double ForTemperature(double concentration, double temperature)
    {
        var (row, share) = Interpolation.Locate(KapustinRegression.Concentrations, concentration);
        return double.Lerp(
            Interpolation.Linear(Temperatures, ByTemperature[row], temperature),
            Interpolation.Linear(Temperatures, ByTemperature[row + 1], temperature),
            share);
    }

    /// <summary>√(2.17 − 0.31·ln²pH).</summary>
    public static double ForPh(double ph)
    {
        var log = Math.Log(PhRange.Clamp(ph));
        return Math.Sqrt(2.17 - (0.31 * log * log));
    }

    /// <summary>At a dose of 1 %. Table 2.5 gives the stress without the additive over the stress with it, so it divides.</summary>
    public static double ForPlasticiser(double concentration, Plasticiser plasticiser) =>
        1 / Interpolation.Linear(KapustinRegression.Concentrations, Thinning[plasticiser], concentration);

    public static void Review(double temperature, double? ph, ICollection<string> warnings)
    {
        TemperatureRange.ReviewClamped(temperature, "Kapustin's temperature table", warnings);
        PhRange.ReviewClamped(ph ?? 7, "Kapustin's pH factor", warnings);
    }
}

internal enum Plasticiser
{
    None,
    Dofen,
    Nfu,
    Lst,
    Ushchr,
}
