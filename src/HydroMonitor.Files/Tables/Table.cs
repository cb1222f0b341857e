using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Tables;

/// <summary>The data rows of a CSV file or a worksheet, as people really save them. Reading a CSV row allocates nothing.</summary>
internal sealed class Table : IDisposable
{
    private const int PreviewRows = 1000;
    private readonly RowReader _rows;
    private readonly Header _header;
    private readonly DecimalMark[] _marks;
    private readonly int _fewestCells;
    private readonly int _mostCells;

    private Table(string path, TableSource source, List<PreviewRow> preview, TableOptions options)
    {
        (Path, Source, _header) = (path, source, Header.Find(preview));
        Preview = [.. preview.Where(row => row.Line >= _header.FirstDataLine && row.IsData)];
        DataRowsAboveHeader = preview.Count(row => row.Line < _header.FirstDataLine && row.Values > 1 && row.Values * 2 > row.Written);
        _marks = FindDecimalMarks(options.DecimalMark);

        // Some programs leave out a row's empty last cells. Where this one does not, a short row has lost a cell.
        _mostCells = source.Separator is null ? int.MaxValue : Math.Max(Columns.Count, 1);
        var named = Columns.LastOrDefault(column => column.Heading.Length > 0)?.Index + 1 ?? Columns.Count;
        _fewestCells = Preview.Count(row => row.Cells.Length < named) > Math.Max(1, Preview.Count / 20) ? 0 : named;
        _rows = source.Open();
    }

    public string Path { get; }

    public TableSource Source { get; }

    public bool HasHeader => _header.Rows.Count > 0;

    public IReadOnlyList<Column> Columns => _header.Columns;

    /// <summary>The first data rows.</summary>
    public IReadOnlyList<PreviewRow> Preview { get; }

    /// <summary>The line of the file on which the current row begins.</summary>
    public long Line => _rows.Line;

    public double Progress => _rows.Progress;

    /// <summary>The empty rows and repeated headers passed so far, below the header.</summary>
    public long SkippedRows { get; private set; }

    /// <summary>Rows of numbers that were taken for a part of the title.</summary>
    public int DataRowsAboveHeader { get; }

    /// <summary>Why the current row's cells do not line up with the columns, or null if they do.</summary>
    public string? Misfit =>
        _rows.Filled > _mostCells ? "it has more cells than the header"
        : _rows.Count < _fewestCells ? "it has fewer cells than the header"
        : null;

    /// <summary>A cell of the current row, trimmed.</summary>
    public ReadOnlySpan<char> this[int column] => _rows[column];

    /// <exception cref="BadInputException">The file cannot be read, is empty, or is ambiguous.</exception>
    public static Table Open(string path, TableOptions? options = null)
    {
        options ??= new();
        var source = TableSource.Find(path, options);
        using var rows = source.Open();
        return PreviewRow.Read(rows, PreviewRows) is { Count: > 0 } preview
            ? new Table(path, source, preview, options)
            : throw new BadInputException($"{path}: the file is empty.");
    }

    /// <summary>Moves to the next row that is neither empty nor a repeat of the header.</summary>
    public bool Next()
    {
        while (_rows.Next())
        {
            if (_rows.Line >= _header.FirstDataLine)
            {
                if (_rows.Filled > 0 && !RepeatsHeader())
                {
                    return true;
                }

                SkippedRows++;
            }
        }

        return false;
    }

    /// <summary>The current row names the same columns in another order, as when two exports were joined.</summary>
    public bool IsAnotherHeader()
    {
        var cells = _rows.ToArray().Where(cell => cell.Length > 0).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Columns.Count(column => cells.Contains(column.Heading)) > Math.Max(1, Columns.Count / 2);
    }

    public bool TryNumber(int column, out double value) => TryNumber(column, _rows[column], out value);

    /// <summary>Reads a part of a cell by the decimal mark of its column.</summary>
    public bool TryNumber(int column, ReadOnlySpan<char> text, out double value) =>
        NumberText.TryParse(text, column >= _marks.Length || _rows.IsStoredNumber(column) ? DecimalMark.Point : _marks[column], out value);

    public void Dispose() => _rows.Dispose();

    private bool RepeatsHeader()
    {
        for (var i = 0; i < _header.Rows.Count; i++)
        {
            var (row, column) = (_header.Rows[i], 0);
            while (column < _rows.Count && _rows[column].Equals(row[column], StringComparison.OrdinalIgnoreCase))
            {
                column++;
            }

            if (column == _rows.Count)
            {
                return true;
            }
        }

        return false;
    }

    // A cell such as 12,5 fits one mark only, and settles its column; 1,234 fits both, and follows the rest of the file.
    private DecimalMark[] FindDecimalMarks(DecimalMark? given)
    {
        var shown = new DecimalMark[Columns.Count];
        foreach (var row in Preview)
        {
            for (var column = 0; column < Math.Min(shown.Length, row.Marks.Length); column++)
            {
                shown[column] |= row.Marks[column] == NumberText.Either ? 0 : row.Marks[column];
            }
        }

        var ofFile = given
            ?? (shown.Aggregate((DecimalMark)0, (all, marks) => all | marks) is not 0 and var found ? found : MarkWithoutEvidence());
        return [.. shown.Select(marks => given is not null || marks == 0 ? ofFile : marks)];
    }

    private DecimalMark MarkWithoutEvidence()
    {
        foreach (var row in Source.Separator == ';' ? [] : Preview)
        {
            if (row.Cells.Where((cell, column) => row.Marks[column] != 0 && cell.Contains(',', StringComparison.Ordinal))
                .FirstOrDefault() is { } cell)
            {
                throw new BadInputException(
                    $"{Path}:{row.Line}: the comma in {Printable.Quote(cell)} may mark decimals or thousands, " +
                    "and nothing in the file says which. " +
                    "Give --decimal comma or --decimal point.");
            }
        }

        return Source.Separator == ',' ? DecimalMark.Point : NumberText.Either;
    }
}
