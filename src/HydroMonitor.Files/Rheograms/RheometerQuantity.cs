using HydroMonitor.Files.Tables;

namespace HydroMonitor.Files.Rheograms;

/// <summary>Something that a rheometer reports, and how its software and its users spell its name and its units.</summary>
/// <param name="Words">A heading names it by holding one of these.</param>
/// <param name="Symbols">A heading names it by being one of these.</param>
/// <param name="Units">Each unit's size in SI, the SI unit first.</param>
internal sealed record RheometerQuantity(string Name, string[] Words, string[] Symbols, (string Symbol, double Size)[] Units)
{
    private const double PoundPerHundredSquareFeet = 0.4788025898;

    // A column of these is derived from the flow curve, or is no part of it.
    private static readonly string[] Others = ["normal", "yield", "fit", "error", "target", "complex", "plastic"];

    public static RheometerQuantity ShearRate { get; } = new(
        "shear rate",
        [
            "shearrate", "strainrate", "rateofshear", "gammadot", "scherrate", "schergeschwindigkeit", "скоростьсдвига",
            "vitessedecisaillement", "tauxdecisaillement",
        ],
        ["rate", "gamma", "γ", "ɣ", "d"],
        [("1/s", 1), ("s-1", 1), ("/s", 1), ("1/sec", 1), ("sec-1", 1), ("per s", 1), ("1/с", 1), ("с-1", 1), ("1/min", 1.0 / 60)]);

    public static RheometerQuantity Stress { get; } = new(
        "stress",
        ["stress", "spannung", "напряжение", "contrainte"],
        ["tau", "τ", "sigma", "σ"],
        [
            ("Pa", 1), ("mPa", 1e-3), ("kPa", 1e3), ("N/m2", 1), ("dyn/cm2", 0.1), ("dyne/cm2", 0.1), ("dynes/cm2", 0.1), ("D/cm2", 0.1),
            ("lbf/100ft2", PoundPerHundredSquareFeet), ("lb/100ft2", PoundPerHundredSquareFeet), ("lbf/ft2", 100 * PoundPerHundredSquareFeet),
            ("psf", 100 * PoundPerHundredSquareFeet), ("psi", 14_400 * PoundPerHundredSquareFeet), ("Па", 1), ("мПа", 1e-3), ("кПа", 1e3),
        ]);

    public static RheometerQuantity Viscosity { get; } = new(
        "viscosity",
        ["viscosit", "viskosit", "вязкость"],
        ["eta", "η"],
        [("Pa.s", 1), ("mPa.s", 1e-3), ("cP", 1e-3), ("P", 0.1), ("poise", 0.1), ("Па.с", 1), ("мПа.с", 1e-3)]);

    /// <summary>Its letters and digits alone, in lower case, so that "s⁻¹", "s^-1" and "S-1" are the same.</summary>
    public static string Squeeze(string text) => string.Concat(
        text.Select(letter => letter switch { '¹' => '1', '²' => '2', _ => char.ToLowerInvariant(letter) }).Where(char.IsLetterOrDigit));

    /// <summary>Null for a unit that is not one of its own.</summary>
    public double? SizeOf(string symbol) =>
        // Letter case is lost in many files, and no rheometer reads megapascals. Written just so, it is not taken for a slip.
        symbol.StartsWith("MPa", StringComparison.Ordinal) ? null
        : Array.Find(Units, unit => Squeeze(unit.Symbol) == Squeeze(symbol)) is ({ }, var size) ? size : null;

    public bool IsNamedBy(string heading)
    {
        var name = Squeeze(Split(new(0, heading)).Name);
        return (Symbols.Contains(name) || Words.Any(name.Contains)) && !Others.Any(name.Contains);
    }

    /// <summary>Also finds a unit at the end of the name: "shear_stress_pa", "τ in Pa", "Stress / Pa".</summary>
    public (string Name, string? Unit) Split(Column column)
    {
        var name = column.Name;
        for (var at = 1; column.Unit is null && at < name.Length - 1; at++)
        {
            if (name[at] is ' ' or '_' or '/' or ',' or '.' or '-' && name[(at + 1)..].TrimStart(' ', '/') is var unit
                && Units.Any(known => Squeeze(known.Symbol) == Squeeze(unit)))
            {
                return (name[..at].EndsWith(" in", StringComparison.OrdinalIgnoreCase) ? name[..(at - 3)] : name[..at], unit);
            }
        }

        return (name, column.Unit);
    }
}
