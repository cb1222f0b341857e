using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Answers;

/// <summary>The units in which answers are printed, where the site has no say.</summary>
internal static class Shown
{
    public static Unit Percent { get; } = Named("%");

    public static Unit Metres { get; } = Named("m");

    public static Unit Millimetres { get; } = Named("mm");

    public static Unit Minutes { get; } = Named("min");

    public static Unit Hours { get; } = Named("h");

    public static Unit Stress { get; } = Named("Pa");

    public static Unit Kilopascals { get; } = Named("kPa");

    public static Unit Viscosity { get; } = Named("Pa.s");

    public static Unit Consistency { get; } = Named("Pa.s^n");

    public static Unit ShearRate { get; } = Named("1/s");

    public static Unit Power { get; } = Named("kW");

    public static Unit Named(string symbol) =>
        Units.Find(symbol) ?? throw new ArgumentException($"There is no unit '{symbol}'.", nameof(symbol));

    /// <summary>A unit that no input uses; <paramref name="factor"/> is its size in the unit of JSON.</summary>
    public static Unit Other(string symbol, double factor = 1) => new(symbol, Dimension.None, factor);
}
