using HydroMonitor.Files.Recordings.Times;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Recordings.Layouts;

internal enum RowOutcome
{
    Read,
    Skipped,

    /// <summary>It holds a value, but no time that can be read.</summary>
    Untimed,
}

/// <summary>How a table's cells stand for times and values.</summary>
internal abstract class Layout
{
    /// <summary>The table's one time column, or one for each track.</summary>
    public abstract IReadOnlyList<TimeColumn> Times { get; }

    public abstract IReadOnlyList<Track> Tracks { get; }

    public abstract IEnumerable<QualityColumn> Qualities { get; }

    /// <summary>May read the table to its end.</summary>
    /// <exception cref="BadInputException">The table is not a recording.</exception>
    public static Layout Find(Table table, RecordingOptions options)
    {
        if (table.Preview.Count == 0)
        {
            throw new BadInputException($"{table.Path}: it has no row of times and numbers.");
        }

        if (!table.HasHeader)
        {
            throw new BadInputException(
                $"{table.Path}:{table.Preview[0].Line}: the data begins at {Printable.Quote(table.Preview[0][0])} with no header. " +
                "Add a row that names the columns.");
        }

        var times = TimeColumn.FindAll(table);
        var time = TimeColumn.Choose(table, times, options.TimeColumn);
        return (Layout?)LongLayout.TryFind(table, time, options.Cancellation) ?? new WideLayout(table, times, time);
    }

    /// <summary>Hands the current row's values to their feeds.</summary>
    /// <param name="clocks">In the order of <see cref="Times"/>.</param>
    /// <param name="feeds">For each track, the tags that read it.</param>
    /// <param name="problem">Why the row is untimed.</param>
    public abstract RowOutcome Read(Table table, TimeReader[] clocks, TagFeed[][] feeds, out string? problem);
}
