using System.Text.Unicode;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Tables;

/// <summary>Where a file's rows come from: a sheet of a workbook, or text with its encoding and separator.</summary>
/// <param name="Separator">Null for a workbook.</param>
internal sealed record TableSource(Func<RowReader> Open, char? Separator)
{
    private const int RowsToJudge = 100;

    // Of two that split a file equally well, the earlier is the less likely to stand inside a cell.
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    /// <summary>A choice made for the user that they should hear of.</summary>
    public string? Remark { get; private init; }

    /// <summary>The text is not Unicode, and nothing told its code page.</summary>
    public bool IsEncodingAssumed { get; private init; }

    public static TableSource Find(string path, TableOptions options) =>
        SheetRows.IsWorkbook(path) ? FindSheet(path, options) : FindText(path, options);

    private static TableSource FindText(string path, TableOptions options)
    {
        var head = InputFile.Head(path, 1 << 16);
        var encoding = Encodings.Marked(head) ?? options.Encoding ?? Encodings.Spelling(head, options.Expected);
        var start = encoding.GetString(head);
        if (start.TrimEnd('\0').Take(1000).Count(letter => letter < ' ' && !char.IsWhiteSpace(letter)) > 3)
        {
            throw new BadInputException($"{path}: it is neither text nor an Excel workbook. Export it as CSV or .xlsx.");
        }

        var separator = Separators.Where(start.Contains).DefaultIfEmpty(',').MaxBy(candidate =>
        {
            try
            {
                using var rows = new CsvRows(path, encoding, candidate);
                var preview = PreviewRow.Read(rows, RowsToJudge);
                return (preview.Sum(row => row.Values), preview.Count(row => row.Written > 1));
            }
            catch (BadInputException)
            {
                // If this is the file's separator after all, none will score, and reading the file will say what is wrong.
                return (0, int.MaxValue);
            }
        });
        var wholeLetters = head.AsSpan(0, head.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) + 1);
        return new(() => new CsvRows(path, encoding, separator), separator)
        {
            IsEncodingAssumed = encoding == Encodings.Utf8OrWestern && !Utf8.IsValid(wholeLetters),
        };
    }

    private static TableSource FindSheet(string path, TableOptions options)
    {
        var sheets = SheetRows.Names(path).Select((sheet, index) => (sheet.Name, sheet.IsVisible, Index: index)).ToList();
        if (options.Sheet is { } wanted)
        {
            return sheets.FindIndex(sheet =>
                sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? new(() => new SheetRows(path, index), null)
                : throw new BadInputException(
                    $"{path}: it has no sheet {Printable.Quote(wanted)}, but {Printable.List([.. sheets.Select(sheet => sheet.Name)])}.");
        }

        var expected = options.Expected.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var tables = sheets.Select(sheet =>
        {
            using var rows = new SheetRows(path, sheet.Index);
            var preview = PreviewRow.Read(rows, RowsToJudge);
            var hasNames = preview.Any(row => row.Cells.Any(expected.Contains));
            var isTable = preview.Count(row => row.Values > 1) > 1;
            return (sheet.Name, sheet.Index, Values: preview.Sum(row => row.Values), Rank: (hasNames, sheet.IsVisible, isTable));
        }).Where(sheet => sheet.Values > 0).OrderByDescending(sheet => sheet.Rank).ToList();
        var chosen = tables.FirstOrDefault();
        return new(() => new SheetRows(path, chosen.Index), null)
        {
            Remark = tables.Count < 2 ? null
                : $"read the sheet {Printable.Quote(chosen.Name)}, " +
                    $"and not {Printable.List([.. tables.Skip(1).Select(sheet => sheet.Name)])}. --sheet chooses another.",
        };
    }
}
