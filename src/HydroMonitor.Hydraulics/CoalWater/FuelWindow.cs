using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Hydraulics.CoalWater;

/// <summary>The limits within which coal-water fuel pumps and burns well (Kapustin 5.4 and table 1.4).</summary>
internal static class FuelWindow
{
    public static ValidRange ShearRate { get; } = new("Shear rate 8V/D", 8, 20, "1/s");

    public static ValidRange Stress { get; } = new("Stress at 9 1/s", double.NegativeInfinity, 20, "Pa");

    public static ValidRange Ph { get; } = new("pH", 7, 9);

    public static ValidRange Ash { get; } = new("Ash", double.NegativeInfinity, 0.35, "%", 100);

    public static ValidRange Bimodality { get; } = new("Bimodality", 1.4, 2.1);

    public static ValidRange Temperature { get; } = new("Temperature", 1, double.PositiveInfinity, "°C");

    public static WindowLimit? Judge(this ValidRange range, double? value) => value is { } known ? new(range, known) : null;
}
