namespace HydroMonitor.Files.Recordings.Series;

/// <summary>How often a tag was logged, and whether the logger wrote a value again that had not changed.</summary>
internal sealed class Cadence
{
    public Cadence(SeriesCursor samples)
    {
        var last = default(Sample);
        while (samples.Next.Ticks < long.MaxValue)
        {
            var sample = samples.Take();
            if (sample.IsInterruption || (Count > 0 && sample.Ticks == last.Ticks))
            {
                continue;
            }

            if (Count++ > 0)
            {
                Intervals.Add(sample.Ticks - last.Ticks);
                if (sample.Value == last.Value)
                {
                    Repeats.Add(sample.Ticks - last.Ticks);
                }
            }

            last = sample;
        }
    }

    /// <summary>The moments at which it was logged.</summary>
    public long Count { get; }

    public Intervals Intervals { get; } = new();

    /// <summary>The intervals that ended in the same value again.</summary>
    public Intervals Repeats { get; } = new();
}

/// <summary>Spans of time, counted in classes a quarter of an octave wide, from a millisecond to some weeks.</summary>
internal sealed class Intervals
{
    private const int ClassesPerOctave = 4, Classes = 32 * ClassesPerOctave;

    private readonly uint[] _counts = new uint[Classes];
    private long _lastTicks;
    private int _lastClass;

    public long Count { get; private set; }

    public void Add(long ticks)
    {
        if (ticks != _lastTicks)
        {
            var octaves = Math.Log2((double)ticks / TimeSpan.TicksPerMillisecond);
            (_lastTicks, _lastClass) = (ticks, Math.Clamp((int)Math.Round(octaves * ClassesPerOctave), 0, Classes - 1));
        }

        _counts[_lastClass]++;
        Count++;
    }

    /// <summary>The span that this share of them do not exceed, in ticks and to within 9 %; 0 if there are none.</summary>
    public long Quantile(double share)
    {
        var counted = 0L;
        for (var i = 0; i < Classes && Count > 0; i++)
        {
            if ((counted += _counts[i]) >= share * Count)
            {
                return (long)(Math.Pow(2, (double)i / ClassesPerOctave) * TimeSpan.TicksPerMillisecond);
            }
        }

        return 0;
    }
}
