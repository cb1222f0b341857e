using System.Text.RegularExpressions;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Recordings.Times;

internal enum TimeForm
{
    Date,
    TimeOfDay,

    /// <summary>A count since 1970 in UTC.</summary>
    Epoch,

    /// <summary>A spreadsheet's count of days, in local time.</summary>
    Serial,
    Elapsed,
}

/// <summary>A column that tells the time.</summary>
/// <param name="TicksPerUnit">For the forms that are numbers.</param>
internal sealed partial record TimeColumn(Column Column, TimeForm Form, double TicksPerUnit = 0)
{
    // The years 1982 to 2091 as a spreadsheet counts them, and 1990 to 2099 in seconds.
    private const double FirstSerial = 30_000, LastSerial = 70_000, FirstEpoch = 6.3e8, LastEpoch = 4.1e9;

    public int Index => Column.Index;

    /// <summary>The column with the time of day, where this one holds the date alone.</summary>
    public int? Clock { get; private init; }

    /// <summary>The heading's unit, where it is no unit of time and elapsed seconds are assumed.</summary>
    public string? UnknownUnit { get; private init; }

    public bool IsUtc => Utc().IsMatch($"{Column.Heading} {Column.Unit}");

    private bool HasOffset { get; init; }

    /// <summary>From left to right; a date and its time of day count as one.</summary>
    public static List<TimeColumn> FindAll(Table table)
    {
        var found = table.Columns.Select(column => Recognise(table, column, isChosen: false)).OfType<TimeColumn>().ToList();
        return [.. found.Select(time => time.WithClockFrom(table, found))
            .Where(time => time.Form != TimeForm.TimeOfDay || found.TrueForAll(other => other.Form != TimeForm.Date))];
    }

    /// <summary>The one that leaves least to assume, unless the user has named one.</summary>
    public static TimeColumn Choose(Table table, List<TimeColumn> found, string? wanted)
    {
        var headings = table.Columns.Select(column => column.Heading).ToList();
        if (wanted is null)
        {
            return found.MinBy(time => (time.Form is TimeForm.Elapsed or TimeForm.TimeOfDay, !time.HasOffset && !time.IsUtc, time.Form)) ??
                throw new BadInputException(
                    $"{table.Path}: no column holds times. The columns are {Printable.List(headings)}, and the first begins with " +
                    $"{Printable.Quote(table.Preview[0][0])}. Name the right one with --time-column, " +
                    "or write times as 2026-03-02 06:00:00.");
        }

        var column = table.Columns.FirstOrDefault(column =>
            new[] { column.Heading, column.Name }.Contains(wanted.Trim(), StringComparer.OrdinalIgnoreCase)) ??
            throw new BadInputException($"{table.Path}: there is no column {Printable.Quote(wanted)}. " +
                $"The nearest is {Printable.Quote(Spelling.Nearest(wanted, headings))}.");
        return found.Find(time => time.Index == column.Index || time.Clock == column.Index) ?? Recognise(table, column, isChosen: true) ??
            throw new BadInputException($"{table.Path}: {Printable.Quote(column.Heading)} holds no times: " +
                $"it begins with {Printable.Quote(table.Preview[0][column.Index])}.");
    }

    private static List<string> Cells(Table table, int column) =>
        [.. table.Preview.Select(row => row[column]).Where(cell => cell.Length > 0).Take(100)];

    private static List<TimeText> Times(List<string> cells) =>
        [.. cells.Select(cell => TimeText.TryParse(cell, out var time) ? time : (TimeText?)null).OfType<TimeText>()];

    private static TimeColumn? Recognise(Table table, Column column, bool isChosen)
    {
        var cells = Cells(table, column.Index);
        var isNamed = isChosen || TimeHeading().IsMatch(column.Name);
        var numbers = cells.Select(cell => NumberText.TryParse(cell, NumberText.Either, out var number) ? number : double.NaN)
            .Where(double.IsFinite).Order().ToList();
        var areNumbers = numbers.Count * 2 > cells.Count;

        // 20260302 is a date only where a heading says so; elsewhere it may be a totaliser.
        if (Times(cells) is var times && times.Count * 2 > cells.Count && (isNamed || column.Index == 0 || !areNumbers))
        {
            var form = times.Exists(time => time.HasDate) ? TimeForm.Date : TimeForm.TimeOfDay;
            return new(column, form) { HasOffset = times[0].Offset is not null };
        }

        return areNumbers && (isNamed || column.Index == 0) ? OfNumbers(column, numbers, isNamed) : null;
    }

    /// <param name="numbers">The column's first, in rising order.</param>
    /// <param name="isNamed">Its heading or the user says that it holds times. Without that, only a count since 1970 is believed.</param>
    private static TimeColumn? OfNumbers(Column column, List<double> numbers, bool isNamed)
    {
        var typical = numbers[numbers.Count / 2];
        var seconds = SecondsIn(column.Unit ?? column.Name.Split('_', ' ')[^1]);
        var elapsed = new TimeColumn(column, TimeForm.Elapsed, (seconds ?? 1) * TimeSpan.TicksPerSecond)
        {
            UnknownUnit = seconds is null ? column.Unit : null,
        };

        // In a small unit, elapsed time is soon as large as a calendar's count; but that hardly grows in a few rows.
        if (isNamed && seconds is not null && numbers[numbers.Count / 4] < 0.9 * typical)
        {
            return elapsed;
        }

        for (var perSecond = 1.0; perSecond <= 1e9; perSecond *= 1000)
        {
            if (typical / perSecond is > FirstEpoch and < LastEpoch)
            {
                return new(column, TimeForm.Epoch, TimeSpan.TicksPerSecond / perSecond);
            }
        }

        // WinCC's Time_ms is a spreadsheet's count of days, times a million.
        return !isNamed ? null
            : typical / 1e6 is > FirstSerial and < LastSerial ? new(column, TimeForm.Serial, TimeSpan.TicksPerDay / 1e6)
            : seconds is null && typical is > FirstSerial and < LastSerial && !numbers.TrueForAll(double.IsInteger)
                ? new(column, TimeForm.Serial, TimeSpan.TicksPerDay)
            : elapsed;
    }

    private static double? SecondsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "ns" => 1e-9,
        "us" or "µs" or "μs" => 1e-6,
        "msec" or "milliseconds" => 1e-3,
        "secs" or "seconds" => 1,
        "mins" or "minutes" => 60,
        "hrs" => 3600,
        var symbol => Units.Find(symbol) is { Dimension: Dimension.Time } known ? known.Factor : null,
    };

    private TimeColumn WithClockFrom(Table table, List<TimeColumn> found) =>
        Form == TimeForm.Date && Times(Cells(table, Index)).TrueForAll(time => (time.Clock ?? TimeSpan.Zero) == TimeSpan.Zero)
            ? this with { Clock = found.Where(other => other.Form == TimeForm.TimeOfDay).MinBy(Remoteness)?.Index }
            : this;

    // Of two neighbours, the one on the right.
    private (int, bool) Remoteness(TimeColumn other) => (Math.Abs(other.Index - Index), other.Index < Index);

    [GeneratedRegex(
        @"^(t|ts|t_stamp|(unix|utc|local|elapsed|epoch)?[ _]?(date|time|date[ _/]?time|time[ _]?stamp|epoch|elapsed|seconds)" +
        @"([ _]?(s|ms|us|ns|min|h|utc))?|zeit|zeitstempel|datum|fecha|temps|время|дата|时间)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeHeading();

    [GeneratedRegex(@"(?<![a-z])(utc|gmt)(?![a-z]|\s*[+-])|(?-i:Utc)$", RegexOptions.IgnoreCase)]
    private static partial Regex Utc();
}
