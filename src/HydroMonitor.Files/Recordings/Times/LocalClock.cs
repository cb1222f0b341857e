namespace HydroMonitor.Files.Recordings.Times;

/// <summary>Turns a column's local times into UTC. Only the order of the rows tells the two passes of a repeated hour apart.</summary>
/// <param name="beginsInSecondPass">The first row is in the repeated hour, and the rows do not go through that hour again.</param>
internal sealed class LocalClock(TimeZoneInfo zone, bool isNewestFirst, bool beginsInSecondPass)
{
    // Zones change their offsets on a quarter of an hour, so one look-up serves that long.
    private const long Quarter = 15 * TimeSpan.TicksPerMinute;

    // Rows may be this far out of order without the clock having been set.
    private static readonly TimeSpan Disorder = TimeSpan.FromMinutes(5);

    private long _quarter = -1;
    private TimeSpan[] _offsets = [];
    private DateTime? _previous;
    private bool _isSecondPass;

    public bool MetRepeatedHour { get; private set; }

    /// <summary>The clock went back as it does when daylight saving ends, though the zone has no such hour.</summary>
    public bool SteppedBack { get; private set; }

    /// <summary>Whether times that begin in the repeated hour leave it without going through it again.</summary>
    public static bool BeginsInSecondPass(TimeZoneInfo zone, bool isNewestFirst, IEnumerable<DateTime> times)
    {
        DateTime? previous = null;
        foreach (var time in times)
        {
            if (!zone.IsAmbiguousTime(time))
            {
                return previous is not null;
            }

            if ((isNewestFirst ? time - previous : previous - time) > Disorder)
            {
                return false;
            }

            previous = time;
        }

        return false;
    }

    /// <returns>Null in the hour that is left out when daylight saving begins.</returns>
    public long? ToUtcTicks(DateTime local)
    {
        var wasRepeated = _offsets.Length > 1;
        if (local.Ticks / Quarter != _quarter)
        {
            _quarter = local.Ticks / Quarter;
            _offsets = zone.IsInvalidTime(local) ? []
                : zone.IsAmbiguousTime(local) ? [.. zone.GetAmbiguousTimeOffsets(local).OrderDescending()]
                : [zone.GetUtcOffset(local)];
        }

        var (before, after) = isNewestFirst ? (local, _previous ?? local) : (_previous ?? local, local);
        var isBackwards = before - after > Disorder;
        _isSecondPass = _previous is null ? beginsInSecondPass : wasRepeated && (_isSecondPass || isBackwards);
        _previous = local;
        if (_offsets.Length < 2)
        {
            SteppedBack |= isBackwards && LooksLikeEndOfDaylightSaving(before, after);
            return _offsets is [var offset] ? local.Ticks - offset.Ticks : null;
        }

        MetRepeatedHour = true;
        return local.Ticks - _offsets[_isSecondPass == isNewestFirst ? 0 : 1].Ticks;
    }

    private static bool LooksLikeEndOfDaylightSaving(DateTime before, DateTime after) =>
        after is { DayOfWeek: DayOfWeek.Saturday or DayOfWeek.Sunday, Month: 3 or 4 or 10 or 11, Hour: <= 3 or 23, Minute: < 10 }
        && (before - after).TotalMinutes is >= 45 and <= 60;
}
