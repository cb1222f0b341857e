using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Tables;

/// <summary>One sheet of an Excel workbook. Numbers and times come out in one fixed spelling.</summary>
internal sealed class SheetRows : RowReader
{
    private const int LongestNumber = 40;
    private readonly string _path;
    private readonly FileStream _file;
    private readonly IExcelDataReader _book;

    /// <param name="sheet">Its place in <see cref="Names"/>.</param>
    public SheetRows(string path, int sheet)
    {
        (_path, _file) = (path, InputFile.OpenRaw(path));
        try
        {
            CheckSize();
            // This also registers the legacy code pages, which the configuration's constructor needs.
            var western = Encodings.Western;
            _book = ExcelReaderFactory.CreateReader(_file, new ExcelReaderConfiguration { FallbackEncoding = western });
            for (var i = 0; i < sheet; i++)
            {
                _book.NextResult();
            }
        }
        catch (Exception error)
        {
            _file.Dispose();
            throw error as BadInputException ?? Unreadable(error);
        }
    }

    public override double Progress => (double)Line / Math.Max(1, _book.RowCount);

    public static bool IsWorkbook(string path)
    {
        using var file = InputFile.OpenRaw(path);
        return InputFile.StartsWith(file, "PK\x03\x04"u8) || InputFile.StartsWith(file, [0xD0, 0xCF, 0x11, 0xE0]);
    }

    public static IReadOnlyList<(string Name, bool IsVisible)> Names(string path)
    {
        using var rows = new SheetRows(path, 0);
        List<(string, bool)> names = [];
        try
        {
            for (var more = rows._book.ResultsCount > 0; more; more = rows._book.NextResult())
            {
                names.Add((rows._book.Name, rows._book.VisibleState == "visible"));
            }
        }
        catch (Exception error)
        {
            throw rows.Unreadable(error);
        }

        return names;
    }

    public override bool Next()
    {
        try
        {
            if (!_book.Read())
            {
                return false;
            }
        }
        catch (Exception error)
        {
            throw Unreadable(error);
        }

        Line++;
        BeginRow();
        for (int column = 0, end = 0; column < _book.FieldCount; column++)
        {
            var start = end;
            end += Write(_book.GetValue(column) ?? "", start);
            AddCell(start, end);
        }

        return true;
    }

    public override bool IsStoredNumber(int column) => column < Count && _book.GetValue(column) is double or int;

    public override void Dispose()
    {
        _book.Dispose();
        _file.Dispose();
    }

    private int Write(object value, int at)
    {
        var needed = at + (value is string text ? text.Length : LongestNumber);
        if (needed > InputLimits.LineLength)
        {
            throw new BadInputException($"{_path}:{Line}: the row is longer than the limit of {InputLimits.LineLength:N0} characters.");
        }

        if (needed > Buffer.Length)
        {
            Buffer = [.. Buffer, .. new char[needed]];
        }

        // A time of day with no date is stored as a time on the calendar's first day.
        var format = value switch
        {
            DateTime { Year: <= 1904 } => "HH:mm:ss.FFF",
            DateTime { TimeOfDay.Ticks: 0 } => "yyyy-MM-dd",
            DateTime => "yyyy-MM-dd HH:mm:ss.FFF",
            _ => null,
        };
        if (value is ISpanFormattable formattable
            && formattable.TryFormat(Buffer.AsSpan(at), out var length, format, CultureInfo.InvariantCulture))
        {
            return length;
        }

        var words = value.ToString() ?? "";
        words.CopyTo(Buffer.AsSpan(at));
        return words.Length;
    }

    private void CheckSize()
    {
        if (!InputFile.StartsWith(_file, "PK"u8))
        {
            return;
        }

        using (var archive = new ZipArchive(_file, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
            {
                throw new BadInputException(
                    $"{_path}: it is a zip archive, but not an Excel workbook. Unpack it, or save it as .xlsx or CSV.");
            }

            InputLimits.CheckUnpacked(
                _path, _file.Length, archive.Entries.Sum(entry => Math.Min(entry.Length, InputLimits.UnpackedBytes + 1)));
            if (archive.Entries.Any(entry =>
                entry.Length > InputLimits.WorkbookTextBytes && !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)))
            {
                throw new BadInputException(
                    $"{_path}: its texts pass the limit of {InputLimits.WorkbookTextBytes >> 20} MiB. Save it as CSV.");
            }
        }

        _file.Position = 0;
    }

    // The library lets a damaged file surface as nearly any exception.
    private BadInputException Unreadable(Exception error) => new(
        error is ExcelDataReader.Exceptions.InvalidPasswordException
            ? $"{_path}: the workbook has a password. Save a copy without one."
            : $"{_path}: the workbook is damaged or cut short. {Printable.Line(error.Message)}",
        error);
}
