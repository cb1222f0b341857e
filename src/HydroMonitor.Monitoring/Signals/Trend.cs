namespace HydroMonitor.Monitoring.Signals;

/// <summary>How fast a signal is rising now, over the shortest past in which its rise stands clear of its noise.</summary>
/// <param name="interval">Seconds between the samples that it keeps.</param>
internal sealed class Trend(double interval)
{
    private const int Length = 128;
    private const int ShortestWindow = 4;

    private readonly float[] _samples = new float[Length + 1];
    private long _count;
    private double _since;

    /// <summary>Whether it has seen enough to call a signal level.</summary>
    public bool IsSure => _count > Length / 4;

    /// <summary>NaN is passed over, so time runs only while the signal is known.</summary>
    public void Add(double sample, double step)
    {
        if (!double.IsFinite(sample))
        {
            return;
        }

        for (_since += step; _since >= interval; _since -= interval)
        {
            _samples[_count++ % _samples.Length] = (float)sample;
        }
    }

    /// <summary>Per second; zero for a signal that is level or falling, or that stepped once and stayed.</summary>
    /// <param name="leastRise">What noise alone could not do.</param>
    public double Rate(double leastRise)
    {
        for (var window = ShortestWindow; window <= Length && window < _count; window *= 2)
        {
            var (rise, lately) = (Ago(0) - Ago(window), Ago(0) - Ago(window / 2));
            if (Math.Abs(rise) >= leastRise)
            {
                return rise > 0 && lately >= rise / 5 ? rise / (window * interval) : 0;
            }
        }

        return 0;
    }

    private double Ago(int samples) => _samples[(_count - 1 - samples) % _samples.Length];
}
