using HydroMonitor.Monitoring.Plant;
using UnitsNet;

namespace HydroMonitor.Files.Quantities;

/// <summary>The units that a plant file or a command may name. Letter case counts: mPa is not MPa.</summary>
internal static class Units
{
    // The first spelling of each row is the one that messages offer.
    private static readonly Unit[][] Table =
    [
        Row(Dimension.Fraction, 0.01, "%"),
        Row(Dimension.Length, 1, "m"),
        Row(Dimension.Length, 1e-3, "mm"),
        Row(Dimension.Length, 1e-2, "cm"),
        Row(Dimension.Length, 1e-6, "um"),
        Row(Dimension.Length, 1e3, "km"),
        Row(Dimension.Length, Length.FromInches(1).Meters, "in"),
        Row(Dimension.Length, Length.FromFeet(1).Meters, "ft"),
        Row(Dimension.Angle, Math.PI / 180, "deg", "°"),
        Row(Dimension.Angle, 1, "rad"),
        Row(Dimension.Time, 1, "s", "sec"),
        Row(Dimension.Time, 1e-3, "ms"),
        Row(Dimension.Time, 60, "min"),
        Row(Dimension.Time, 3600, "h", "hr", "hour", "hours"),
        Row(Dimension.Time, 86_400, "d", "day", "days"),
        Row(Dimension.Velocity, 1, "m/s"),
        Row(Dimension.Velocity, 1e-2, "cm/s"),
        Row(Dimension.Velocity, 1e-3, "mm/s"),
        Row(Dimension.Velocity, Speed.FromFeetPerSecond(1).MetersPerSecond, "ft/s"),
        Row(Dimension.Flow, 1.0 / 3600, "m3/h", "m3/hr"),
        Row(Dimension.Flow, 1, "m3/s"),
        Row(Dimension.Flow, 1.0 / 60, "m3/min"),
        Row(Dimension.Flow, 1e-3, "L/s", "l/s"),
        Row(Dimension.Flow, 1e-3 / 60, "L/min", "l/min"),
        Row(Dimension.Flow, 1e-3 / 3600, "L/h", "l/h"),
        Row(Dimension.Flow, 1e-6, "cm3/s"),
        Row(Dimension.Flow, VolumeFlow.FromUsGallonsPerMinute(1).CubicMetersPerSecond, "gpm"),
        Row(Dimension.Flow, VolumeFlow.FromCubicFeetPerMinute(1).CubicMetersPerSecond, "cfm"),
        Row(Dimension.MassFlow, 1 / 3.6, "t/h"),
        Row(Dimension.MassFlow, 1.0 / 3600, "kg/h"),
        Row(Dimension.MassFlow, 1.0 / 60, "kg/min"),
        Row(Dimension.MassFlow, 1, "kg/s"),
        Row(Dimension.MassFlow, MassFlow.FromPoundsPerHour(1).KilogramsPerSecond, "lb/h"),
        Row(Dimension.Pressure, 1e5, "bar", "barg"),
        Row(Dimension.Pressure, 1, "Pa"),
        Row(Dimension.Pressure, 1e3, "kPa"),
        Row(Dimension.Pressure, 1e6, "MPa"),
        Row(Dimension.Pressure, 100, "mbar", "hPa"),
        Row(Dimension.Pressure, Pressure.FromPoundsForcePerSquareInch(1).Pascals, "psi", "psig"),
        Row(Dimension.Pressure, Pressure.FromKilogramsForcePerSquareCentimeter(1).Pascals, "kgf/cm2"),
        Row(Dimension.Pressure, Pressure.FromMetersOfWaterColumn(1).Pascals, "mH2O"),
        Row(Dimension.Pressure, Pressure.FromMillimetersOfWaterColumn(1).Pascals, "mmH2O"),
        Row(Dimension.Density, 1, "kg/m3", "g/L", "g/l"),
        Row(Dimension.Density, 1e3, "t/m3", "g/cm3", "kg/L", "kg/l"),
        Row(Dimension.Density, Density.FromPoundsPerCubicFoot(1).KilogramsPerCubicMeter, "lb/ft3"),
        Row(Dimension.Viscosity, 1, "Pa.s", "Pas"),
        Row(Dimension.Viscosity, 1e-3, "mPa.s", "mPas", "cP"),
        Row(Dimension.Consistency, 1, "Pa.s^n", "Pa.sn"),
        Row(Dimension.ShearRate, 1, "1/s", "s-1", "s^-1", "/s"),
        Row(Dimension.Temperature, 1, "degC", "°C", "C"),
        [new("degF", Dimension.Temperature, 5.0 / 9, -160.0 / 9), new("°F", Dimension.Temperature, 5.0 / 9, -160.0 / 9)],
        [new("K", Dimension.Temperature, 1, -273.15)],
        Row(Dimension.RotationalSpeed, 1.0 / 60, "rpm", "1/min", "spm"),
        Row(Dimension.RotationalSpeed, 1, "Hz"),
        Row(Dimension.Power, 1e3, "kW"),
        Row(Dimension.Power, 1, "W"),
        Row(Dimension.Power, 1e6, "MW"),
        Row(Dimension.SpecificEnergy, 1e6, "MJ/kg"),
        Row(Dimension.SpecificEnergy, 1e3, "kJ/kg"),
        Row(Dimension.SpecificEnergy, 4186.8, "kcal/kg"),
        Row(Dimension.Current, 1, "A"),
        Row(Dimension.Current, 1e-3, "mA"),
        Row(Dimension.None, 1, "pH"),
    ];

    private static readonly Dictionary<string, Unit> BySymbol = Table.SelectMany(row => row).ToDictionary(unit => unit.Symbol);

    private static readonly ILookup<string, Unit> BySymbolInAnyCase = BySymbol.Values.ToLookup(unit => unit.Symbol, StringComparer.OrdinalIgnoreCase);

    /// <summary>One spelling of every unit.</summary>
    public static IEnumerable<Unit> All => Table.Select(row => row[0]);

    /// <summary>Also takes the typeset forms: m³/h, Pa·s, µm.</summary>
    public static Unit? Find(string symbol) => BySymbol.GetValueOrDefault(Plain(symbol));

    /// <summary>For a recording, whose header may be in capitals: MBAR is mbar, and no line is measured in millipascals.</summary>
    public static Unit? FindInAnyCase(string symbol) => Find(symbol) ?? BySymbolInAnyCase[Plain(symbol)].FirstOrDefault();

    public static IEnumerable<string> Symbols(Dimension dimension) =>
        All.Where(unit => unit.Dimension == dimension).Select(unit => unit.Symbol);

    private static string Plain(string symbol) => string.Concat(
        symbol.Trim().Replace("^3", "3", StringComparison.Ordinal).Replace("^2", "2", StringComparison.Ordinal).Select(letter => letter switch
        {
            '³' => '3',
            '²' or '₂' => '2',
            '¹' => '1',
            '⁻' => '-',
            'ⁿ' => 'n',
            '·' or '⋅' or '*' or ' ' => '.',
            'µ' or 'μ' => 'u',
            'º' => '°',
            _ => letter,
        }));

    private static Unit[] Row(Dimension dimension, double factor, params string[] spellings) =>
        [.. spellings.Select(symbol => new Unit(symbol, dimension, factor))];
}
