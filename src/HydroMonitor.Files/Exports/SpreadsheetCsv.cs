using System.Globalization;
using System.Text.RegularExpressions;
using HydroMonitor.Files.Tables;

namespace HydroMonitor.Files.Exports;

/// <summary>Writes CSV (RFC 4180) in which a spreadsheet takes no text for a formula, a number or a date.</summary>
internal sealed partial class SpreadsheetCsv(TextWriter output)
{
    private bool _isInRow;

    public long Rows { get; private set; }

    public void Text(string? text)
    {
        text = FormulaStart().Replace(text ?? "", "'");
        text = LooksLikeValue().IsMatch(text) || TimeText.TryParse(text, out _) ? $"'{text}" : text;
        Cell(NeedsQuotes().IsMatch(text) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    /// <summary>An unknown or infinite value is an empty cell.</summary>
    public void Number(double value, string? format = null)
    {
        Span<char> digits = stackalloc char[32];
        Cell(double.IsFinite(value) && value.TryFormat(digits, out var length, format, CultureInfo.InvariantCulture)
            ? digits[..length]
            : []);
    }

    public void Time(DateTimeOffset? time) =>
        Cell(time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture));

    public void Row(IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            Text(text);
        }

        EndRow();
    }

    public void EndRow()
    {
        output.Write("\r\n");
        (_isInRow, Rows) = (false, Rows + 1);
    }

    private void Cell(ReadOnlySpan<char> text)
    {
        if (_isInRow)
        {
            output.Write(',');
        }

        output.Write(text);
        _isInRow = true;
    }

    // Where the list separator is the semicolon, a spreadsheet also begins a cell after each of those, quoted or not.
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])""")]
    private static partial Regex FormulaStart();

    [GeneratedRegex(
        @"^\s*([(.$]?\d[-\d.,/:eE+%) ]*|true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- ]?\d+)\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex LooksLikeValue();

    [GeneratedRegex("[\",;\t\r\n]|^ | $")]
    private static partial Regex NeedsQuotes();
}
