namespace HydroMonitor.Hydraulics.Media;

/// <summary>How a measured flow curve changes away from the conditions of its measurement.</summary>
/// <param name="Temperature">At which it was measured, in °C.</param>
/// <param name="DoublingDensity">The rise in density, in kg/m³, that doubles every stress; null if density is to change nothing.</param>
internal sealed record Sensitivity(double Temperature = Physics.RoomTemperature, double? DoublingDensity = null)
{
    // A wild density reading must not overflow the stress.
    private const double MostDoublings = 10;

    public static Sensitivity Default { get; } = new();

    public static ValidRange Temperatures { get; } = new("Temperature", 3, 100, "°C");

    /// <summary>Kapustin 1.22: cooling from t0 to t, in °C, multiplies the viscosity by (t0/t)^0.74.</summary>
    public double ViscosityFactor(double? temperature) =>
        temperature is { } t ? Math.Pow(Temperatures.Clamp(Temperature) / Temperatures.Clamp(t), 0.74) : 1;

    public double StressFactor(double densityRise) =>
        DoublingDensity is { } doubling ? double.Exp2(Math.Clamp(densityRise / doubling, -MostDoublings, MostDoublings)) : 1;

    public static void Review(double? temperature, ICollection<string> warnings)
    {
        if (temperature is { } t)
        {
            Temperatures.ReviewClamped(t, "Kapustin's cooling law", warnings);
        }
    }
}
