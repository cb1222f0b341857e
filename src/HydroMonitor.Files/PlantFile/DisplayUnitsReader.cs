using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>display_units:</c>.</summary>
internal static class DisplayUnitsReader
{
    private static readonly (string Key, Dimension Dimension)[] Keys =
    [
        ("pressure", Dimension.Pressure),
        ("flow", Dimension.Flow),
        ("mass_flow", Dimension.MassFlow),
        ("length", Dimension.Length),
        ("velocity", Dimension.Velocity),
        ("density", Dimension.Density),
        ("temperature", Dimension.Temperature),
    ];

    public static DisplayUnits Read(Entry entry) =>
        entry.Section() is { } section
            ? new(Keys.Select(key => ReadUnit(section[key.Key], key.Dimension)).OfType<Unit>().ToDictionary(unit => unit.Dimension))
            : DisplayUnits.AsMeasured;

    private static Unit? ReadUnit(Entry entry, Dimension dimension)
    {
        if (entry.Text() is not { } symbol)
        {
            return null;
        }

        if (Units.Find(symbol) is { } unit && unit.Dimension == dimension)
        {
            return unit;
        }

        var symbols = Units.Symbols(dimension).ToArray();
        entry.Reject($"must be one of: {string.Join(", ", symbols)}.{Spelling.DidYouMean(symbol, symbols)}");
        return null;
    }
}
