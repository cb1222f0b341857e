using System.Globalization;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Rheograms;

/// <summary>Which columns of a table hold a flow curve, and in what units.</summary>
internal sealed class RheogramLayout
{
    private const string RateOption = "--rate-column";
    private const string StressOption = "--stress-column";

    private static readonly string[] CurveHeadings = ["curve", "sample", "specimen", "test", "series", "run"];

    private readonly Table _table;

    public RheogramLayout(Table table, RheogramOptions options)
    {
        _table = table;
        if (table.Columns.Count < 2)
        {
            throw Refusal("it needs a column of shear rate and one of stress, separated by a comma, a semicolon or a tab.");
        }

        var isBarePair = !table.HasHeader && table.Columns.Count == 2 && (options.RateColumn ?? options.StressColumn) is null;
        if (isBarePair)
        {
            Assumptions.Add(
                $"The file has no header: its first column is taken as the shear rate. {RateOption} 2 {StressOption} 1 swaps them.");
        }

        var rate = Find(RheometerQuantity.ShearRate, isBarePair ? "1" : options.RateColumn, RateOption) ?? throw Missing("shear rate", RateOption);
        var stress = Find(RheometerQuantity.Stress, isBarePair ? "2" : options.StressColumn, StressOption);
        IsViscosity = stress is null;
        stress ??= Find(RheometerQuantity.Viscosity, null, StressOption) ?? throw Missing("stress", StressOption);
        if (rate == stress)
        {
            throw Refusal($"column {rate.Index + 1} cannot hold both the shear rate and the stress.");
        }

        Rate = (rate.Index, SizeOf(RheometerQuantity.ShearRate, rate, null));
        Stress = (stress.Index, SizeOf(IsViscosity ? RheometerQuantity.Viscosity : RheometerQuantity.Stress, stress, options.StressUnit));
        Curve = table.Columns.FirstOrDefault(NamesCurves)?.Index;
    }

    /// <summary>With the size of its unit in SI.</summary>
    public (int Column, double Size) Rate { get; }

    /// <summary>With the size of its unit in SI.</summary>
    public (int Column, double Size) Stress { get; }

    /// <summary>The file has no stress, and <see cref="Stress"/> is its apparent viscosity.</summary>
    public bool IsViscosity { get; }

    /// <summary>The column that tells several curves apart.</summary>
    public int? Curve { get; }

    public List<string> Assumptions { get; } = [];

    // A column that differs in every row numbers the points.
    private bool NamesCurves(Column column) =>
        CurveHeadings.Any(word => RheometerQuantity.Squeeze(column.Name) is var name && (name == word || name == $"{word}id" || name == $"{word}name"))
        && _table.Preview.DistinctBy(row => row[column.Index]).Count() * 2 <= _table.Preview.Count;

    private Column? Find(RheometerQuantity quantity, string? given, string option)
    {
        var columns = _table.Columns;
        if (given is not null)
        {
            return columns.FirstOrDefault(column => given.Trim().Equals(column.Heading, StringComparison.OrdinalIgnoreCase))
                ?? columns.FirstOrDefault(column => given.Trim().Equals(column.Name, StringComparison.OrdinalIgnoreCase))
                ?? columns.FirstOrDefault(column => given == (column.Index + 1).ToString(CultureInfo.InvariantCulture))
                ?? throw Refusal(
                    $"it has no column {Printable.Quote(given)}.{Spelling.DidYouMean(given, columns.Select(column => column.Name))}");
        }

        // Beside other columns, a unit of stress may be a modulus's. In a pair, it speaks for a heading in any language.
        var named = columns.Where(column => column.OtherHeadings.Prepend(column.Heading).Any(quantity.IsNamedBy)).ToList();
        var found = named.Count > 0 || columns.Count(column => column.Heading.Length > 0) != 2 ? named
            : [.. columns.Where(column => column.Unit is { } unit && unit != "s" && quantity.SizeOf(unit) is not null)];
        var rivals = Printable.List(found.ConvertAll(column => $"{column.Index + 1} ({column.Heading})"));
        return found.Count <= 1
            ? found.FirstOrDefault()
            : throw Refusal($"columns {rivals} all hold a {quantity.Name}. Choose with {option}.");
    }

    private double SizeOf(RheometerQuantity quantity, Column column, string? given)
    {
        var symbol = given ?? quantity.Split(column).Unit;
        var remedy = quantity == RheometerQuantity.ShearRate
            ? "A speed of rotation becomes a shear rate only through the instrument's geometry: export the shear rate."
            : $"Give --stress-unit, one of {string.Join(", ", quantity.Units.Select(unit => unit.Symbol).Where(unit => unit.All(char.IsAscii)))}.";
        if (symbol is not null)
        {
            return quantity.SizeOf(symbol) ?? throw Refusal($"{Printable.Quote(symbol)} is not a known unit of {quantity.Name}. {remedy}");
        }

        // Pa·s and mPa·s are equally common.
        if (quantity == RheometerQuantity.Viscosity || column.Heading.Contains("rpm", StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal($"column {Printable.Quote(column.Heading)} names no unit of {quantity.Name}. {remedy}");
        }

        Assumptions.Add($"The file names no unit of {quantity.Name}; {quantity.Units[0].Symbol} is taken.");
        return 1;
    }

    private BadInputException Missing(string quantity, string option) => Refusal(_table.HasHeader
        ? $"no column holds the {quantity}; it has {Headings()}. Name it with {option}."
        : $"it has no header and {Printable.Count(_table.Columns.Count, "column")}. Give the number of the {quantity}'s column with {option}.");

    private string Headings() => Printable.List([.. _table.Columns.Select(column => column.Heading).Where(heading => heading.Length > 0)]);

    private BadInputException Refusal(string cause) => new($"{_table.Path}: {cause}");
}
