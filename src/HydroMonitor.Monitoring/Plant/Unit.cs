namespace HydroMonitor.Monitoring.Plant;

/// <summary>A unit of measure. The engine works in SI, with temperature in °C and per cent as a fraction.</summary>
internal sealed record Unit(string Symbol, Dimension Dimension, double Factor, double Offset = 0)
{
    /// <summary>The unit of a switch, a count or any other bare number.</summary>
    public static Unit None { get; } = new("", Dimension.None, 1);

    public static string SiSymbol(Dimension dimension) => dimension switch
    {
        Dimension.Length => "m",
        Dimension.Time => "s",
        Dimension.Velocity => "m/s",
        Dimension.Flow => "m3/s",
        Dimension.MassFlow => "kg/s",
        Dimension.Pressure => "Pa",
        Dimension.Density => "kg/m3",
        Dimension.Viscosity => "Pa.s",
        Dimension.Temperature => "degC",
        Dimension.Power => "W",
        Dimension.SpecificEnergy => "J/kg",
        _ => "",
    };

    public double ToSi(double value) => (value * Factor) + Offset;

    public double FromSi(double value) => (value - Offset) / Factor;

    /// <summary>An SI value in this unit, for a sentence: "28.5 bar".</summary>
    public string Format(double si) => $"{Figure.Of(FromSi(si))} {Symbol}".TrimEnd();
}

internal enum Dimension
{
    None,
    Fraction,
    Length,
    Angle,
    Time,
    Velocity,
    Flow,
    MassFlow,
    Pressure,
    Density,
    Viscosity,
    Consistency,
    ShearRate,
    Temperature,
    RotationalSpeed,
    Power,
    SpecificEnergy,
    Current,
}
