namespace HydroMonitor.Hydraulics.Mixtures;

internal static class Water
{
    private static readonly ValidRange Temperatures = new("Temperature", 0, 100, "°C");

    /// <summary>Viscosity at one temperature over that at another (°C), by Vogel's form: μ ∝ 10^(247.8/(T − 140 K)).</summary>
    public static double ViscosityRatio(double? temperature, double reference) =>
        temperature is { } t ? double.Exp10(Exponent(t) - Exponent(reference)) : 1;

    public static void Review(double? temperature, ICollection<string> warnings) =>
        Temperatures.ReviewClamped(temperature ?? Physics.RoomTemperature, "liquid water", warnings);

    private static double Exponent(double temperature) => 247.8 / (Temperatures.Clamp(temperature) + Physics.ZeroCelsius - 140);
}
