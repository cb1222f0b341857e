using System.Text.RegularExpressions;
using HydroMonitor.Files.Recordings.Times;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Recordings.Layouts;

/// <summary>A row for each value, with the tag's name in a column, as in a WinCC log or a query of a historian.</summary>
internal sealed partial class LongLayout : Layout
{
    private readonly List<Track> _tracks = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _byName =
        new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly int _name;
    private readonly Column _value;
    private readonly QualityColumn? _quality;

    private LongLayout(Table table, TimeColumn time, Column name, Column value)
    {
        (Times, _name, _value) = ([time], name.Index, value);
        _quality = table.Columns.FirstOrDefault(column => QualityColumn.Subject(column) is "") is { } quality ? new(table, quality) : null;
    }

    public override IReadOnlyList<TimeColumn> Times { get; }

    public override IReadOnlyList<Track> Tracks => _tracks;

    public override IEnumerable<QualityColumn> Qualities => _quality is null ? [] : [_quality];

    /// <summary>Reads the table through for its names, if it has this layout.</summary>
    public static LongLayout? TryFind(Table table, TimeColumn time, CancellationToken cancellation)
    {
        var values = table.Columns.Where(column => ValueHeading().IsMatch(column.Name)).ToList();
        var name = table.Columns.Where(column => NameHeading().IsMatch(column.Name))
            .MaxBy(column => table.Preview.Count(row => row[column.Index].Any(char.IsLetter)));
        if (name is null || values is not [var value])
        {
            return null;
        }

        var layout = new LongLayout(table, time, name, value);
        layout.CollectNames(table, table.Columns.FirstOrDefault(column => UnitHeading().IsMatch(column.Name)), cancellation);
        return layout;
    }

    public override RowOutcome Read(Table table, TimeReader[] clocks, TagFeed[][] feeds, out string? problem)
    {
        problem = null;
        var name = table[_name];
        if (name is "$RT_OFF$" && clocks[0].Read() is { } stopped)
        {
            foreach (var feed in feeds.SelectMany(readers => readers))
            {
                feed.Interrupt(stopped);
            }
        }

        if (!_byName.TryGetValue(name, out var track) || feeds[track].Length == 0)
        {
            return RowOutcome.Skipped;
        }

        if (clocks[0].Read() is not { } ticks)
        {
            problem = clocks[0].Problem;
            return RowOutcome.Untimed;
        }

        foreach (var feed in feeds[track])
        {
            feed.Take(table, ticks, _value.Index, _quality);
        }

        return RowOutcome.Read;
    }

    private void CollectNames(Table table, Column? units, CancellationToken cancellation)
    {
        while (table.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            var cell = table[_name];
            if (table.Misfit is not null || cell is [] or ['$', 'R', 'T', '_', .., '$'] || !_byName.TryAdd(cell, _tracks.Count))
            {
                continue;
            }

            if (_tracks.Count == InputLimits.Columns || cell.Length > InputLimits.NameLength)
            {
                throw new BadInputException(
                    $"{table.Path}:{table.Line}: a log may name at most {InputLimits.Columns:N0} tags, " +
                    $"each in at most {InputLimits.NameLength} characters.");
            }

            var (name, unit) = Column.SplitUnit(cell.ToString());
            _tracks.Add(new(
                cell.ToString(), name, units is not null && table[units.Index] is { IsEmpty: false } symbol ? symbol.ToString() : unit));
        }
    }

    [GeneratedRegex(
        @"^((var|tag|point|item|signal|variable|sensor|channel)[ _]?(name|path|id)?|name|node[ _]?id|path|metric|_field)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NameHeading();

    [GeneratedRegex(@"^((var|tag|real|float|numeric)?[ _]?value|val|wert|reading|valor|valeur|значение)$", RegexOptions.IgnoreCase)]
    private static partial Regex ValueHeading();

    [GeneratedRegex(@"^((eng)?[ _]?units?|uom|einheit)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitHeading();
}
