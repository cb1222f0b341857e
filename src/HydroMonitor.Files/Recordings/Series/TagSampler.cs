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
    /// <param name="reading">Written in place, which is faster than returning it.</param>
    public void Read(long ticks, long until, out Reading reading)
    {
        reading = Held(ticks);
        for (var distance = long.MaxValue; cursor.Next.Ticks < until; cursor.Advance())
        {
            ref readonly var sample = ref cursor.Next;
            if (sample.Ticks == _last.Ticks && !sample.Value.Equals(_last.Value) && Conflicts++ == 0)
            {
                FirstConflict = sample.Ticks;
            }

            if (!sample.IsInterruption && Math.Abs(sample.Ticks - ticks) <= distance)
            {
                reading = new(sample.Value, sample.Quality);
                distance = Math.Abs(sample.Ticks - ticks);
            }

            _last = sample;
        }
    }

    private Reading Held(long ticks) => ticks - _last.Ticks is var age && age <= rule.Lasts && _last.Quality != Quality.Bad
        ? new(_last.Value, _last.Quality, Held: age <= rule.Patience)
        : Reading.Missing;
}
