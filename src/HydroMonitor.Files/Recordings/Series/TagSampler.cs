using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Recordings.Series;

/// <summary>Gives a tag's reading at each scan: its nearest sample, or else the last one held.</summary>
internal sealed class TagSampler(SeriesCursor cursor, HoldRule rule)
{
    private Sample _last = Sample.Bad(0);

    public long NextTicks => cursor.Next.Ticks;

    /// <summary>The value in force; NaN where there is none.</summary>
    public double LastValue => _last.Value;

    /// <summary>Samples that were passed over for another of the same moment and a different value.</summary>
    public long Conflicts { get; private set; }

    public long FirstConflict { get; private set; }

    /// <param name="until">The end of the span that belongs to this scan.</param>
    public Reading At(long ticks, long until)
    {
        var before = _last;
        Sample? nearest = null;
        while (cursor.Next.Ticks < until)
        {
            var sample = cursor.Take();
            if (sample.Ticks == _last.Ticks && !sample.Value.Equals(_last.Value) && Conflicts++ == 0)
            {
                FirstConflict = sample.Ticks;
            }

            _last = sample;
            if (!sample.IsInterruption && (nearest is not { } rival || Math.Abs(sample.Ticks - ticks) <= Math.Abs(rival.Ticks - ticks)))
            {
                nearest = sample;
            }
        }

        var age = ticks - before.Ticks;
        return nearest is { } fresh ? new(fresh.Value, fresh.Quality)
            : age <= rule.Lasts && before.Quality != Quality.Bad ? new(before.Value, before.Quality, Held: age <= rule.Patience)
            : Reading.Missing;
    }
}
