using HydroMonitor.Files.Quantities;

namespace HydroMonitor.Files.Tables;

/// <summary>The rows that name a table's columns, found below any title or export details.</summary>
/// <param name="Rows">Names, units and descriptions; none if the table begins with its data.</param>
internal sealed record Header(IReadOnlyList<PreviewRow> Rows, IReadOnlyList<Column> Columns, long FirstDataLine)
{
    public static Header Find(IReadOnlyList<PreviewRow> preview)
    {
        var data = preview.Where(row => row.IsData).ToList();
        var width = data.Count == 0 ? int.MaxValue : data.Select(row => row.Cells.Length).Order().ElementAt(data.Count / 2);
        int Breadth(PreviewRow row) => Math.Min(width, row.Cells.Where(cell => cell.Length > 0).Distinct().Count());

        // The names are the broadest row of text; of equals, the one that heads the most data, and then the lowest.
        var candidates = Blocks(preview)
            .Where(block => block.Values > 0 || data.Count == 0 || block.Rows.Any(row => row.Written > data.Max(other => other.Written)))
            .SelectMany(block => MayBeNames(block.Rows).Select(row => (Row: row, Block: block.Rows, block.Values)))
            .GroupBy(candidate => string.Join('\n', candidate.Row.Cells.Order()), StringComparer.OrdinalIgnoreCase)
            .Select(same => same.First() with { Values = same.Sum(candidate => candidate.Values) });
        var (names, block, _) = candidates.OrderBy(found => (Breadth(found.Row), found.Values, found.Row.Line)).LastOrDefault();
        if (names is null || (Breadth(names) < 2 && width >= 2 && data.Count > 0))
        {
            var first = data.Find(row => row.Cells.Length == width);
            return new([], [.. Enumerable.Range(0, first is null ? 0 : width).Select(index => new Column(index, ""))], first?.Line ?? 1);
        }

        var units = block.Find(row => row.Line > names.Line && IsUnits(row));
        var others = block.Where(row => row != names && row != units && row.Written * 2 > names.Written).ToList();
        var columns = names.Cells.Select((heading, index) =>
        {
            var column = new Column(index, string.Join(' ', heading.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
            return column with
            {
                Unit = units?[index].Trim('[', ']', '(', ')', ' ') is { Length: > 0 } unit and not "-" ? unit : column.Unit,
                OtherHeadings = [.. others.Select(row => row[index]).Where(other => other.Length > 0)],
            };
        });
        return new(block, [.. columns], block[^1].Line + 1);
    }

    /// <summary>Each run of text rows, with the count of values in the data that follows it.</summary>
    private static IEnumerable<(List<PreviewRow> Rows, int Values)> Blocks(IReadOnlyList<PreviewRow> preview)
    {
        for (var at = 0; at < preview.Count;)
        {
            var text = preview.Skip(at).TakeWhile(row => !row.IsData).ToList();
            var data = preview.Skip(at + text.Count).TakeWhile(row => row.IsData).ToList();
            at += text.Count + data.Count;
            yield return (text, data.Sum(row => row.Values));
        }
    }

    // Units stand below names. With at most a title above it, "Time,pH" is a row of names.
    private static IEnumerable<PreviewRow> MayBeNames(List<PreviewRow> block) =>
        block.Where((row, index) => !IsUnits(row) || block.Take(index).All(above => above is { Written: 1, Cells: [not "", ..] }));

    // A single letter in the other case is more likely a name, such as D for the shear rate.
    private static bool IsUnit(string cell) => (cell.Length > 1 ? Units.FindInAnyCase(cell) : Units.Find(cell)) is not null;

    private static bool IsUnits(PreviewRow row)
    {
        var units = row.Cells.Count(cell => cell is ['[', .., ']'] or ['(', .., ')'] or "-" || IsUnit(cell));
        return units > 0 && units * 2 >= row.Written;
    }
}
