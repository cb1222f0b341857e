namespace HydroMonitor.Files.Tables;

/// <summary>The rows of a CSV file or a worksheet, one at a time, as trimmed cells in a buffer that the next row reuses.</summary>
internal abstract class RowReader : IDisposable
{
    private (int Start, int Length)[] _cells = new (int, int)[64];

    /// <summary>The line on which the row begins, from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>The row's cells, empty ones included.</summary>
    public int Count { get; private set; }

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>The share of the file that has been read.</summary>
    public abstract double Progress { get; }

    protected char[] Buffer { get; set; } = new char[1 << 16];

    /// <summary>Empty past the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column < Count ? Buffer.AsSpan(_cells[column].Start, _cells[column].Length) : default;

    public abstract bool Next();

    /// <summary>The cell is stored as a number, so its text has a decimal point whatever the author's language.</summary>
    public virtual bool IsStoredNumber(int column) => false;

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public abstract void Dispose();

    protected void BeginRow() => (Count, Filled) = (0, 0);

    protected void AddCell(int start, int end)
    {
        var text = Buffer;
        while (start < end && IsPadding(text[start]))
        {
            start++;
        }

        while (start < end && IsPadding(text[end - 1]))
        {
            end--;
        }

        if (Count == _cells.Length)
        {
            Array.Resize(ref _cells, Count * 2);
        }

        _cells[Count++] = (start, end - start);
        Filled = start < end ? Count : Filled;
    }

    // Joined files leave byte-order marks inside, and a logger that lost power leaves zeros.
    private static bool IsPadding(char letter) =>
        letter <= ' ' || (letter >= '\u00A0' && (char.IsWhiteSpace(letter) || letter is '\uFEFF' or '\u200B'));
}
