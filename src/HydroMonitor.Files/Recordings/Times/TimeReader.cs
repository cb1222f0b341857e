using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Recordings.Times;

/// <summary>Reads the time of each row from one time column.</summary>
internal sealed class TimeReader : IDisposable
{
    private static readonly DateTime SerialOrigin = new(1899, 12, 30);

    // A logger that has no time writes the first or last that its type can hold.
    private static readonly DateTime Earliest = new(1970, 1, 1), Latest = new(2200, 1, 1);

    private readonly Table _table;
    private readonly TimeColumn _column;
    private readonly RecordingOptions _options;
    private readonly TimeZoneInfo _zone;
    private readonly LocalClock _clock;
    private readonly DateOrder _order;
    private readonly MinuteSpreader? _spreader;
    private readonly Table? _ahead;
    private DateTime? _lastTimeOfDay;

    /// <param name="isRowPerMoment">No two rows are meant to have the same time.</param>
    public TimeReader(Table table, TimeColumn column, RecordingOptions options, TimeZoneInfo plantZone, bool isRowPerMoment)
    {
        (_table, _column, _options, _order) = (table, column, options, options.DateOrder ?? DateOrder.Dmy);
        if (column.Form is TimeForm.Elapsed or TimeForm.TimeOfDay && options.Start is null)
        {
            throw new BadInputException(
                $"{table.Path}: {Printable.Quote(column.Column.Heading)} holds no dates: " +
                $"it begins with {Printable.Quote(table.Preview[0][column.Index])}. " +
                "Say when the recording began, as in --start 2026-03-02T06:00.");
        }

        _zone = column.IsUtc ? TimeZoneInfo.Utc : options.TimeZone ?? plantZone;
        var first = table.Preview.Select(row => Parse(row[column.Index], column.Clock is { } clock ? row[clock] : "").Time)
            .OfType<DateTime>().ToList();
        var isNewestFirst = first.Zip(first.Skip(1), (earlier, later) => later.CompareTo(earlier)).Sum() < 0;
        var beginsInSecondPass = first.Count > 0 && _zone.IsAmbiguousTime(first[0]) && LocalClock.BeginsInSecondPass(_zone, isNewestFirst, AllTimes());
        _clock = new(_zone, isNewestFirst, beginsInSecondPass);
        if (isRowPerMoment && MinuteSpreader.RowsPerMinute(first) is { } rows)
        {
            _spreader = new(_ahead = Table.Open(table.Path, options.Table), column.Clock ?? column.Index, rows, isNewestFirst);
        }
    }

    /// <summary>What has been assumed of the times read so far.</summary>
    public IEnumerable<string> Remarks => new[]
    {
        _clock.MetRepeatedHour ? "the hour that repeats when daylight saving ends was told apart by the order of the rows." : null,
        _column.UnknownUnit is { } unit ? $"{Printable.Quote(unit)} is not a known unit of time, so the times are taken to be in seconds." : null,
        _spreader is null ? null : "the times have no seconds, so the rows of each minute are spread evenly over it.",
    }.OfType<string>();

    /// <summary>Why the last row had no time.</summary>
    public string Problem { get; private set; } = "";

    /// <summary>The moment that a column of epoch or spreadsheet numbers means, to the millisecond.</summary>
    public static DateTime? Counted(TimeColumn column, double count) =>
        After(column.Form == TimeForm.Epoch ? DateTime.UnixEpoch : SerialOrigin, count * column.TicksPerUnit);

    /// <returns>Ticks in UTC, or null.</returns>
    public long? Read()
    {
        var cell = _table[_column.Index];
        var (time, offset) = Parse(cell, _column.Clock is { } clock ? _table[clock] : default);
        if (time is not { } written || written < Earliest || written >= Latest)
        {
            Problem = cell.IsEmpty
                ? "it has no time."
                : $"{Printable.Quote(_column.Clock is { } second ? $"{cell} {_table[second]}" : cell)} is not a time.";
            return null;
        }

        written += _spreader?.Into(_table.Line) ?? TimeSpan.Zero;
        if (offset is { } known)
        {
            return written.Ticks - known.Ticks;
        }

        var ticks = _clock.ToUtcTicks(_column.Form == TimeForm.TimeOfDay ? PastMidnight(written) : written);
        if (_clock.SteppedBack && _options.TimeZone is null)
        {
            throw new BadInputException(
                $"{_table.Path}:{_table.Line}: the clock goes back an hour at {Printable.Quote(cell)}, as when daylight saving ends, " +
                "but times are being read " +
                $"as {_zone.Id}, which has no such hour. Set time_zone in the plant file, or give --time-zone, such as Europe/Berlin.");
        }

        if (ticks is null)
        {
            Problem =
                $"{Printable.Quote(cell)} is in the hour that {_zone.Id} leaves out. If the logger keeps another time, give --time-zone.";
        }

        return ticks;
    }

    public void Dispose() => _ahead?.Dispose();

    private static DateTime? After(DateTime origin, double ticks) =>
        ticks >= 0 && ticks < (Latest - origin).Ticks
            ? origin.AddTicks((long)Math.Round(ticks / TimeSpan.TicksPerMillisecond) * TimeSpan.TicksPerMillisecond)
            : null;

    private (DateTime? Time, TimeSpan? Offset) Parse(ReadOnlySpan<char> cell, ReadOnlySpan<char> clockCell)
    {
        if (_column.Form is not (TimeForm.Date or TimeForm.TimeOfDay))
        {
            return ParseCount(cell);
        }

        var clock = default(TimeText);
        if (!TimeText.TryParse(cell, out var text) || (_column.Clock is not null && !TimeText.TryParse(clockCell, out clock)))
        {
            return default;
        }

        var day = _column.Form == TimeForm.Date ? text.Day(_order) : TimeZoneInfo.ConvertTime(_options.Start!.Value, _zone).Date;
        return day < Latest
            ? (day + (clock.Clock ?? text.Clock ?? TimeSpan.Zero), _column.Form == TimeForm.Date ? clock.Offset ?? text.Offset : null)
            : default;
    }

    private (DateTime? Time, TimeSpan? Offset) ParseCount(ReadOnlySpan<char> cell)
    {
        // Read with either mark, the last comma of 1,772,431,200 would be a decimal one.
        if (!NumberText.TryParse(cell, NumberText.Either, out var count) && !NumberText.TryParse(cell, DecimalMark.Point, out count))
        {
            return default;
        }

        return _column.Form == TimeForm.Elapsed ? (After(_options.Start!.Value.UtcDateTime, count * _column.TicksPerUnit), TimeSpan.Zero)
            : count > 0 ? (Counted(_column, count), _column.Form == TimeForm.Epoch ? TimeSpan.Zero : null)
            : default;
    }

    private DateTime PastMidnight(DateTime onFirstDay)
    {
        _lastTimeOfDay = _lastTimeOfDay is { } last ? onFirstDay.AddDays(Math.Round((last - onFirstDay).TotalDays)) : onFirstDay;
        return _lastTimeOfDay.Value;
    }

    private IEnumerable<DateTime> AllTimes()
    {
        using var table = Table.Open(_table.Path, _options.Table);
        while (table.Next())
        {
            if (Parse(table[_column.Index], _column.Clock is { } clock ? table[clock] : default).Time is { } time)
            {
                yield return time;
            }
        }
    }
}
