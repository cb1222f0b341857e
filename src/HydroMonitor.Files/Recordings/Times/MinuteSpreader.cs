using HydroMonitor.Files.Tables;

namespace HydroMonitor.Files.Recordings.Times;

/// <summary>
/// A spreadsheet saves times as it shows them, which by default is without seconds. This gives the rows of one minute their
/// seconds back, evenly spaced, by reading that far ahead.
/// </summary>
/// <param name="ahead">The same table, opened again.</param>
internal sealed class MinuteSpreader(Table ahead, int column, int rowsPerMinute, bool isNewestFirst)
{
    private readonly List<long> _lines = [];
    private bool _hasRow = ahead.Next();
    private int _minutes;

    /// <summary>The usual number of rows to a minute, where times are whole minutes and several rows share each; or else null.</summary>
    public static int? RowsPerMinute(List<DateTime> times)
    {
        if (times.Exists(time => time.Ticks % TimeSpan.TicksPerMinute != 0) || times.TrueForAll(time => time.TimeOfDay == TimeSpan.Zero))
        {
            return null;
        }

        var counts = times.CountBy(time => time).Select(minute => minute.Value).Order().ToList();
        return counts[counts.Count / 2] is > 1 and var usual ? usual : null;
    }

    /// <summary>How far into its minute the row on this line lies. Lines must be asked for in order.</summary>
    public TimeSpan Into(long line)
    {
        while (_hasRow && (_lines.Count == 0 || line > _lines[^1]))
        {
            ReadMinute();
        }

        // The file's first minute is the end of a minute; any other that is short is the beginning of one.
        var slots = Math.Max(rowsPerMinute, _lines.Count);
        var slot = Math.Max(0, _lines.BinarySearch(line)) + (_minutes == 1 ? slots - _lines.Count : 0);
        return TimeSpan.FromMinutes(1) * (isNewestFirst ? slots - 1 - slot : slot) / slots;
    }

    private void ReadMinute()
    {
        _lines.Clear();
        _minutes++;
        var minute = ahead[column].ToString();
        do
        {
            _lines.Add(ahead.Line);
        }
        while ((_hasRow = ahead.Next()) && ahead[column].SequenceEqual(minute));
    }
}
