using HydroMonitor.Files.Tables;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Exports;

/// <summary>
/// An export with a row for each scan: the lines' tags in their own units, then their computed signals in SI. Replay reads it back.
/// </summary>
internal sealed class ScanTable
{
    private readonly SpreadsheetCsv _csv;
    private readonly Dictionary<(string Line, string Name), int> _places = [];
    private readonly double[] _values;

    public ScanTable(SpreadsheetCsv csv, IReadOnlyList<LineMonitor> lines)
    {
        _csv = csv;
        Tags = [.. lines.SelectMany(line => line.Definition.Tags).DistinctBy(tag => tag.Index).OrderBy(tag => tag.Index)];
        var signals = lines.SelectMany(line => line.Signals, (line, signal) => (Line: line.Definition.Name, signal.Name)).ToList();
        var tagPlaces = Tags.Index().ToDictionary(tag => tag.Item.Index, tag => tag.Index);
        foreach (var line in lines.Select(line => line.Definition))
        {
            line.Tags.ToList().ForEach(tag => _places[(line.Name, tag.Name)] = tagPlaces[tag.Index]);
        }

        foreach (var (index, signal) in signals.Index())
        {
            _places[signal] = Tags.Count + index;
        }

        _values = new double[Tags.Count + signals.Count];
        Array.Fill(_values, double.NaN);
        var computed = signals.Select(signal => lines.Count == 1 ? signal.Name : $"{signal.Line} {signal.Name}");
        csv.Row(["time", .. Tags.Select(HeadingOf), .. computed]);
    }

    public IReadOnlyList<TagDefinition> Tags { get; }

    /// <summary>The next row, unknown until it is filled: <see cref="Tags"/>, then each line's signals in turn.</summary>
    public Span<double> Values => _values;

    /// <summary>Where a line's tag or signal stands in <see cref="Values"/>, if it does.</summary>
    public int? PlaceOf(string line, string name) => _places.TryGetValue((line, name), out var place) ? place : null;

    public void WriteRow(DateTimeOffset time)
    {
        _csv.Time(time);
        for (var i = 0; i < _values.Length; i++)
        {
            _csv.Number(_values[i], i < Tags.Count ? "G15" : "G7");
        }

        _csv.EndRow();
        Array.Fill(_values, double.NaN);
    }

    private static string HeadingOf(TagDefinition tag) =>
        (tag.Column ?? tag.Name) is var name && (tag.Unit.Symbol.Length == 0 || Column.SplitUnit(name).Unit == tag.Unit.Symbol)
            ? name
            : $"{name} [{tag.Unit.Symbol}]";
}
