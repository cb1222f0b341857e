using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Recordings.Times;

/// <summary>Settles whether 02/03/2026 is in March or in February, reading no further than it must.</summary>
internal sealed class DateOrderFinder
{
    // 26/03/02 would be a recording of 2002 if the day came first.
    private const int OldestLikelyYear = 2015;

    private readonly List<DateOrder> _possible = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
    private TimeText? _previous;
    private string? _doubt;

    private bool IsSettled => _possible.Count == 1;

    /// <summary>Reads on through a table, if its dates leave their order open.</summary>
    public void Study(Table table, TimeColumn time)
    {
        if (time.Form != TimeForm.Date
            || table.Preview.All(row => !TimeText.TryParse(row[time.Index], out var text) || text.Order is not null))
        {
            return;
        }

        var serial = TimeColumn.FindAll(table)
            .Find(other => other.Form is TimeForm.Serial or TimeForm.Epoch || (other.Form == TimeForm.Date && other.Index != time.Index));
        while (!IsSettled && table.Next())
        {
            if (table.Misfit is null && TimeText.TryParse(table[time.Index], out var text) && text is { HasDate: true, Order: null })
            {
                Consider(text, serial is null ? null : DayIn(table, serial));
                if (_doubt is null && _possible.Select(text.Day).Distinct().Count() > 1)
                {
                    _doubt = $"{table.Path}:{table.Line}: {Printable.Quote(table[time.Index])} may be " +
                        string.Join(" or ", _possible.Select(order => $"{text.Day(order):d MMMM yyyy}"));
                }
            }
        }
    }

    /// <exception cref="BadInputException">Nothing settled it.</exception>
    public DateOrder Conclude() => IsSettled || _doubt is null ? _possible[0]
        : throw new BadInputException($"{_doubt}, and nothing in the recording says which. " +
            $"Give {string.Join(" or ", _possible.Select(order => $"--date-order {order.Name()}"))}.");

    private static DateTime? DayIn(Table table, TimeColumn other) =>
        other.Form == TimeForm.Date
            ? (TimeText.TryParse(table[other.Index], out var text) && text.Order is { } order ? text.Day(order) : null)
        : NumberText.TryParse(table[other.Index], NumberText.Either, out var count) ? TimeReader.Counted(other, count)
        : null;

    private void Consider(TimeText text, DateTime? nearby)
    {
        if (nearby is null && _previous?.IsSameDate(text) == true)
        {
            return;
        }

        Keep(order => text.Day(order) is not null);
        Keep(order => order != DateOrder.Ymd
            || (text.HasShortYear && text.Day(DateOrder.Dmy) is { Year: < OldestLikelyYear } old && text.Day(order) > old));

        // Wherever dates are written with dots, the month is in the middle.
        Keep(order => order != DateOrder.Mdy || !text.IsDotted);

        // A recording runs on through midnight into the next day, and not into the next month.
        Keep(order => (text.Day(order) - (nearby ?? _previous?.Day(order)))?.Duration() <= TimeSpan.FromDays(2));
        _previous = text;
    }

    private void Keep(Predicate<DateOrder> fits)
    {
        if (_possible.Exists(fits))
        {
            _possible.RemoveAll(order => !fits(order));
        }
    }
}
