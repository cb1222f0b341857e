namespace HydroMonitor.Hydraulics;

/// <summary>Constants that every model shares, in SI.</summary>
internal static class Physics
{
    public const double Gravity = 9.80665;
    public const double WaterDensity = 1000;
    public const double WaterViscosity = 0.001;
    public const double Atmosphere = 101_325;
    public const double ZeroCelsius = 273.15;

    /// <summary>In °C: where a property is taken to have been measured, unless stated.</summary>
    public const double RoomTemperature = 20;

    public static double CircleArea(double diameter) => Math.PI * diameter * diameter / 4;
}
