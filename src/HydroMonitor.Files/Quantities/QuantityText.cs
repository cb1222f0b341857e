using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Quantities;

/// <summary>Reads "60 m3/h" as a number in SI.</summary>
internal static partial class QuantityText
{
    /// <summary>Reads a command's option, such as <c>--flow</c>.</summary>
    /// <exception cref="BadInputException">It breaks a rule, which the message gives.</exception>
    public static double Parse(string option, string text, Dimension dimension, Bounds bounds) =>
        TryParse(text, dimension, bounds, out var value, out var rule) ? value : throw new BadInputException($"{option} '{text}' {rule}");

    /// <param name="rule">The rest of a sentence that begins with the text: "needs a unit …".</param>
    public static bool TryParse(string text, Dimension dimension, Bounds bounds, out double si, [NotNullWhen(false)] out string? rule)
    {
        si = double.NaN;
        var parts = NumberAndUnit().Match(text.Replace('−', '-').Trim());
        var symbol = parts.Groups["unit"].Value;
        var unit = symbol.Length == 0 ? Unit.None : Units.Find(symbol);
        if (!parts.Success)
        {
            rule = dimension == Dimension.None ? "must be a number." : $"must be a number with a unit of {Offer(dimension)}.";
        }
        else if (symbol.StartsWith(','))
        {
            rule = "has a comma in its number. Write a decimal point, and no thousands separator.";
        }
        else if (unit is null || unit.Dimension != dimension)
        {
            rule = WrongUnit(symbol, unit, dimension);
        }
        else
        {
            si = unit.ToSi(double.Parse(parts.Groups["number"].ValueSpan, CultureInfo.InvariantCulture));
            rule = !double.IsFinite(si) ? "is too large." : bounds.Contain(si) ? null : $"{bounds.Rule(unit)}.";
        }

        return rule is null;
    }

    /// <summary>Where the zero of the text's unit lies in SI.</summary>
    public static double ZeroOf(string? text) => Units.Find(NumberAndUnit().Match(text ?? "").Groups["unit"].Value)?.Offset ?? 0;

    /// <summary>"pressure (bar, Pa, kPa, …)".</summary>
    public static string Offer(Dimension dimension) => $"{Words(dimension)} ({string.Join(", ", Units.Symbols(dimension))})";

    public static string Words(Dimension dimension) => dimension.Name().Replace('-', ' ');

    private static string WrongUnit(string symbol, Unit? unit, Dimension wanted) => (wanted, unit) switch
    {
        (Dimension.None, _) => "must be a bare number, with no unit.",
        (_, null) => $"has the unknown unit '{symbol}'; it needs a unit of {Offer(wanted)}.{Spelling.DidYouMean(symbol, Units.Symbols(wanted))}",
        (_, { Dimension: Dimension.None }) => $"needs a unit of {Offer(wanted)}.",
        _ => $"has a unit of {Words(unit.Dimension)}; it needs a unit of {Offer(wanted)}.",
    };

    [GeneratedRegex(@"^(?<number>[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(?<unit>.*)$", RegexOptions.Singleline)]
    private static partial Regex NumberAndUnit();
}
