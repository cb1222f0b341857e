namespace HydroMonitor.Files.Recordings.Series;

/// <summary>How often a tag was logged, and whether the logger wrote a value again that had not changed.</summary>
internal sealed class Cadence
{
    // Intervals are counted in classes a quarter of an octave wide, from a millisecond to some weeks.
    private const int ClassesPerOctave = 4, Classes = 32 * ClassesPerOctave;

    private readonly long[] _intervals = new long[Classes];
    private long _lastTicks;
    private double _lastValue;
    private long _lastInterval;
    private int _lastClass;

    /// <summary>The moments at which it was logged.</summary>
    public long Count { get; private set; }

    /// <summary>The samples with the value of the one before.</summary>
    public long Repeats { get; private set; }

    public bool IsEven => Interval(0.9) <= 1.5 * Interval(0.1);

    public void Add(Sample sample)
    {
        var interval = Math.Abs(sample.Ticks - _lastTicks);
        if (Count > 0 && interval == 0)
        {
            return;
        }

        if (Count++ > 0)
        {
            if (interval != _lastInterval)
            {
                var octaves = Math.Log2((double)interval / TimeSpan.TicksPerMillisecond);
                (_lastInterval, _lastClass) = (interval, Math.Clamp((int)Math.Round(octaves * ClassesPerOctave), 0, Classes - 1));
            }

            _intervals[_lastClass]++;
            Repeats += sample.Value == _lastValue ? 1 : 0;
        }

        (_lastTicks, _lastValue) = (sample.Ticks, sample.Value);
    }

    /// <summary>The interval that this share of the intervals do not exceed, in ticks and to within 9 %; 0 with fewer than two samples.</summary>
    public long Interval(double share)
    {
        var counted = 0L;
        for (var i = 0; i < Classes && Count > 1; i++)
        {
            if ((counted += _intervals[i]) >= share * (Count - 1))
            {
                return (long)(Math.Pow(2, (double)i / ClassesPerOctave) * TimeSpan.TicksPerMillisecond);
            }
        }

        return 0;
    }
}
