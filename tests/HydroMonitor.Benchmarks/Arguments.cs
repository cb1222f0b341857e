using System.Globalization;

namespace HydroMonitor.Benchmarks;

internal static class Arguments
{
    /// <summary>The whole number at a place among a benchmark's arguments.</summary>
    public static int Number(this string[] arguments, int place, int usual) =>
        place < arguments.Length ? int.Parse(arguments[place], CultureInfo.InvariantCulture) : usual;
}
