using System.CommandLine;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Commands.Recordings;

/// <summary>Options that name a moment.</summary>
internal static class TimeOptions
{
    /// <param name="zone">For a time that names none.</param>
    /// <exception cref="BadInputException">It is not a time, or could be two.</exception>
    public static DateTimeOffset? Time(this ParseResult parsed, Option<string?> option, TimeZoneInfo zone)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        if (!TimeText.TryParse(text.Trim(), out var time) || time.Order is not { } order
            || time.Day(order) is not { Year: >= 1970 and < 2200 } day)
        {
            throw new BadInputException(
                $"{option.Name} {Printable.Quote(text)} is not a time such as 2026-03-02, 2026-03-02T06:00 or 2026-03-02T06:00:00Z.");
        }

        var local = day + (time.Clock ?? TimeSpan.Zero);
        return time.Offset is null && (zone.IsAmbiguousTime(local) || zone.IsInvalidTime(local))
            ? throw new BadInputException(
                $"{option.Name} {Printable.Quote(text)} is in the hour when {zone.Id} changes its clocks. Add its offset, such as +01:00.")
            : new DateTimeOffset((local - (time.Offset ?? zone.GetUtcOffset(local))).Ticks, TimeSpan.Zero);
    }
}
