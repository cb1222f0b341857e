using System.Text;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Tables;

/// <summary>
/// Splits delimited text as a spreadsheet does: a quote counts only at the start of a cell, so the inch mark in <c>6" line</c>
/// does not swallow the rows after it, as it would in a strict reader.
/// </summary>
internal sealed class CsvRows : RowReader
{
    private readonly string _path;
    private readonly char _separator;
    private readonly InputFile _file;
    private readonly StreamReader _reader;
    private int _start;
    private int _end;
    private bool _isAllRead;
    private long _nextLine = 1;

    public CsvRows(string path, Encoding encoding, char separator)
    {
        (_path, _separator, _file) = (path, separator, new InputFile(path));
        _reader = new StreamReader(_file, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
    }

    public override double Progress => _file.Progress;

    public override bool Next()
    {
        Line = _nextLine;
        int length;
        bool hasQuotes;
        while ((length = MeasureRow(out hasQuotes)) < 0)
        {
            Refill();
        }

        if (_start == _end)
        {
            return false;
        }

        CheckLength(length);
        Split(_start, _start + length, hasQuotes);
        _start += length;
        _start += Buffer.AsSpan(_start, _end - _start) switch { ['\r', '\n', ..] => 2, [] => 0, _ => 1 };
        return Count <= InputLimits.Columns
            ? true
            : throw Refusal($"the row has {Count:N0} columns; the limit is {InputLimits.Columns:N0}.");
    }

    public override void Dispose() => _reader.Dispose();

    /// <returns>The row's length without its line end, or -1 if the buffer does not hold all of it yet.</returns>
    private int MeasureRow(out bool hasQuotes)
    {
        var text = Buffer.AsSpan(_start, _end - _start);
        var (at, lines) = (0, 1);
        hasQuotes = false;
        while (text[at..].IndexOfAny('\n', '\r', '"') is >= 0 and var found)
        {
            at += found;
            if (text[at] != '"')
            {
                // A carriage return at the buffer's end may be half of a line end.
                return at + 1 < text.Length || _isAllRead ? EndRow(at, lines) : -1;
            }

            hasQuotes = true;
            if (OpensCell(text[..at]))
            {
                var close = ClosingQuote(text, at);
                var quoted = text[at..(close < 0 ? text.Length : close)];
                var breaks = Math.Max(quoted.Count('\n'), quoted.Count('\r'));
                var endsInsideCell = close >= 0 && text[(close + 1)..].TrimStart(' ') is [not ('\r' or '\n') and var next, ..]
                    && next != _separator;
                if (breaks >= InputLimits.LinesInCell || (breaks > 0 && endsInsideCell) || (close < 0 && _isAllRead))
                {
                    throw Refusal("a quote opens a cell and is never closed. Close it or remove it.");
                }

                if (close < 0)
                {
                    return -1;
                }

                (at, lines) = (close, lines + breaks);
            }

            at++;
        }

        return _isAllRead ? EndRow(text.Length, lines) : -1;
    }

    private int EndRow(int length, int lines)
    {
        _nextLine = Line + lines;
        return length;
    }

    private bool OpensCell(ReadOnlySpan<char> before) => before.TrimEnd(" \uFEFF") is var rest && (rest.IsEmpty || rest[^1] == _separator);

    private static int ClosingQuote(ReadOnlySpan<char> text, int open)
    {
        for (var at = open + 1; at < text.Length; at++)
        {
            if (text[at] == '"' && (++at == text.Length || text[at] != '"'))
            {
                return at - 1;
            }
        }

        return -1;
    }

    private void Split(int start, int end, bool hasQuotes)
    {
        BeginRow();
        var (text, separator) = (Buffer, _separator);
        for (var at = start; at <= end; at++)
        {
            var cell = at;
            if (hasQuotes && text.AsSpan(at, end - at).TrimStart(" \uFEFF") is ['"', ..] quoted)
            {
                AddCell(cell, Unquote(cell, end - quoted.Length, end, out at));
                continue;
            }

            while (at < end && text[at] != separator)
            {
                at++;
            }

            AddCell(cell, at);
        }
    }

    /// <summary>Moves the cell's text down over its quotes, and returns where it then ends.</summary>
    private int Unquote(int write, int open, int end, out int read)
    {
        var text = Buffer;
        var close = ClosingQuote(text.AsSpan(0, end), open);
        for (read = open + 1; read < end && (read <= close || text[read] != _separator); read++)
        {
            if (read != close)
            {
                read += read < close && text[read] == '"' ? 1 : 0;
                text[write++] = text[read];
            }
        }

        return write;
    }

    private void Refill()
    {
        var kept = _end - _start;
        CheckLength(kept - 1);
        var target = kept > Buffer.Length / 2 ? new char[Buffer.Length * 2] : Buffer;
        Buffer.AsSpan(_start, kept).CopyTo(target);
        var count = _reader.ReadBlock(target.AsSpan(kept));
        (Buffer, _start, _end, _isAllRead) = (target, 0, kept + count, count == 0);
    }

    private void CheckLength(int length)
    {
        if (length > InputLimits.LineLength)
        {
            throw Refusal($"the line is longer than the limit of {InputLimits.LineLength:N0} characters.");
        }
    }

    private BadInputException Refusal(string cause) => new($"{_path}:{Line}: {cause}");
}
