namespace HydroMonitor.Hydraulics.Pneumatic;

/// <summary>Air as an ideal gas, with its density in kg/m³ and its viscosity in Pa·s.</summary>
internal readonly record struct Air(double Density, double Viscosity)
{
    private const double StandardKelvin = Physics.ZeroCelsius + Physics.RoomTemperature;

    /// <summary>At 101.325 kPa and 20 °C.</summary>
    public static Air Standard => new(1.2, 1.8e-5);

    public static ValidRange Temperatures { get; } = new("Temperature", -50, 400, "°C");

    /// <summary>At atmospheric pressure and a temperature in °C, with Sutherland's law for the viscosity.</summary>
    public static Air At(double? temperature)
    {
        var kelvin = Temperatures.Clamp(temperature ?? Physics.RoomTemperature) + Physics.ZeroCelsius;
        var ratio = kelvin / StandardKelvin;
        return new(Standard.Density / ratio, Standard.Viscosity * ratio * Math.Sqrt(ratio) * (StandardKelvin + 110.4) / (kelvin + 110.4));
    }

    /// <summary>This atmospheric air, brought to an absolute pressure in Pa.</summary>
    public Air CompressedTo(double pressure) => this with { Density = Density * pressure / Physics.Atmosphere };

    /// <summary>The pipe velocity in m/s from a Venturi meter's drop in Pa (Kril and Chaltsev 35): μ·b²/√(1 − b⁴)·√(2Δp/ρ).</summary>
    /// <param name="throatRatio">b, the throat's diameter over the pipe's. The paper prints b² under the root.</param>
    public double VenturiVelocity(double drop, double throatRatio, double dischargeCoefficient)
    {
        var areaRatio = throatRatio * throatRatio;
        return dischargeCoefficient * areaRatio * Math.Sqrt(2 * Math.Max(0, drop) / (Density * (1 - (areaRatio * areaRatio))));
    }
}
