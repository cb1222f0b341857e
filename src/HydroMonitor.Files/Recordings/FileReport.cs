using HydroMonitor.Files.Text;

namespace HydroMonitor.Files.Recordings;

/// <summary>What became of each row of a file. Every row below the header is read, skipped or bad.</summary>
internal sealed class FileReport(string path)
{
    private const int ExamplesKept = 3;
    private readonly List<string> _remarks = [];

    public string Path => path;

    public long RowsRead { get; set; }

    /// <summary>Rows that hold nothing for this plant: empty ones, repeated headers, a logger's own marks, and other tags.</summary>
    public long RowsSkipped { get; set; }

    /// <summary>Rows whose time or cells could not be made out.</summary>
    public long RowsBad { get; private set; }

    /// <summary>Cells of rows that were read, with a word in place of a number or with bad quality.</summary>
    public long BadValues { get; private set; }

    /// <summary>Choices made for the user, and the first few bad rows and values, each beginning with its place.</summary>
    public IReadOnlyList<string> Remarks => _remarks;

    public string? FirstBadRow { get; private set; }

    public string Summary =>
        $"{path}: {Printable.Count(RowsRead, "row")} read, {RowsSkipped:N0} skipped, " +
        $"{RowsBad:N0} bad{(BadValues > 0 ? $"; {Printable.Count(BadValues, "bad value")}" : "")}.";

    public void Remark(string text) => _remarks.Add($"{path}: {text}");

    public void BadRow(long line, string cause)
    {
        if (RowsBad++ < ExamplesKept)
        {
            FirstBadRow ??= $"On line {line}, {cause}";
            _remarks.Add($"{path}:{line}: the row is left out: {cause}");
        }
    }

    public void BadValue(long line, string tag, ReadOnlySpan<char> cell)
    {
        if (BadValues++ < ExamplesKept)
        {
            _remarks.Add($"{path}:{line}: {tag} is taken as bad, for {Printable.Quote(cell)}.");
        }
    }
}
