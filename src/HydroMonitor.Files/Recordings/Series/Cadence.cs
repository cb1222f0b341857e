namespace HydroMonitor.Files.Recordings.Series;

/// <summary>How often a tag was logged, and whether the logger wrote a value again that had not changed.</summary>
internal sealed class Cadence
{
    private long _lastTicks;
    private double _lastValue;

    /// <summary>The moments at which it was logged.</summary>
    public long Count { get; private set; }

    public Intervals Intervals { get; } = new();

    /// <summary>The intervals that ended in the same value again.</summary>
    public Intervals Repeats { get; } = new();

    public static Cadence Of(SeriesCursor samples)
    {
        var cadence = new Cadence();
        for (; samples.Next.Ticks < long.MaxValue; samples.Advance())
        {
            if (!samples.Next.IsInterruption)
            {
                cadence.Add(samples.Next.Ticks, samples.Next.Value);
            }
        }

        return cadence;
    }

    /// <summary>Samples must come in the order of time.</summary>
    public void Add(long ticks, double value)
    {
        if (Count > 0 && ticks == _lastTicks)
        {
            return;
        }

        if (Count++ > 0)
        {
            Intervals.Add(ticks - _lastTicks);
            if (value == _lastValue)
            {
                Repeats.Add(ticks - _lastTicks);
            }
        }

        (_lastTicks, _lastValue) = (ticks, value);
    }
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
