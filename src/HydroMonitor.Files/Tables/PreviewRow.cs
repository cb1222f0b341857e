namespace HydroMonitor.Files.Tables;

/// <summary>One of a table's first rows, from which its shape is judged.</summary>
internal sealed class PreviewRow
{
    private const int MaxCells = 200_000;
    private const int MaxCharacters = 4 << 20;

    private PreviewRow(RowReader row)
    {
        (Line, Cells) = (row.Line, row.ToArray());
        Marks = [.. Cells.Select((cell, column) => row.IsStoredNumber(column) ? NumberText.Either : NumberText.MarksThatFit(cell))];
        var times = Cells.Where((cell, column) => Marks[column] == 0 && TimeText.TryParse(cell, out _)).Count();
        (Written, Values) = (Cells.Count(cell => cell.Length > 0), times + Marks.Count(marks => marks != 0));
        IsData = times > 0 || Values * 3 >= Written;
    }

    public long Line { get; }

    public string[] Cells { get; }

    /// <summary>For each cell, the decimal marks under which it is a number.</summary>
    public DecimalMark[] Marks { get; }

    /// <summary>The cells that are not empty.</summary>
    public int Written { get; }

    /// <summary>The cells that hold a number or a time.</summary>
    public int Values { get; }

    /// <summary>It holds values, and not names.</summary>
    public bool IsData { get; }

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The first rows that are not empty; fewer of them where they are wide.</summary>
    public static List<PreviewRow> Read(RowReader rows, int count)
    {
        List<PreviewRow> preview = [];
        for (int cells = 0, characters = 0; preview.Count < count && cells < MaxCells && characters < MaxCharacters && rows.Next();)
        {
            if (rows.Filled > 0)
            {
                preview.Add(new(rows));
                (cells, characters) = (cells + rows.Count, characters + preview[^1].Cells.Sum(cell => cell.Length));
            }
        }

        return preview;
    }
}
