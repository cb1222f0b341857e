using System.Globalization;

namespace HydroMonitor.Hydraulics;

internal static class Figures
{
    /// <summary>A number to four significant figures, with an exponent only where it would be hard to read without.</summary>
    public static string Significant(double value) => Math.Abs(value) switch
    {
        0 => "0",
        >= 1000 and < 1e9 => value.ToString("F0", CultureInfo.InvariantCulture),
        >= 1e-4 and < 1000 => value.ToString("G4", CultureInfo.InvariantCulture),
        _ => value.ToString("0.###e0", CultureInfo.InvariantCulture),
    };
}
