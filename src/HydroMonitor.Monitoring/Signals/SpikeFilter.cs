namespace HydroMonitor.Monitoring.Signals;

/// <summary>Replaces a reading that lies far from the median of the last five with that median (a Hampel filter).</summary>
/// <remarks>Other readings pass untouched: the dither of a coarse meter carries its fine value, and a plain median would erase it.</remarks>
/// <param name="leastSpike">As a fraction of the median.</param>
internal sealed class SpikeFilter(double leastSpike)
{
    private const double JitterWeight = 0.02;

    private double _a, _b, _c, _d;
    private double _jitter;
    private int _count;

    /// <summary>The standard deviation from one reading to the next, spikes left out.</summary>
    public double Noise => _jitter * Math.Sqrt(Math.PI) / 2;

    /// <summary>A real step comes through two readings late. NaN until three readings can outvote one.</summary>
    public double Filter(double reading)
    {
        var median = _count switch
        {
            < 2 => double.NaN,
            < 4 => Median(_c, _d, reading),
            _ => Median(Larger(Smaller(_a, _b), Smaller(_c, _d)), Smaller(Larger(_a, _b), Larger(_c, _d)), reading),
        };
        var gate = Larger(4 * _jitter, leastSpike * Math.Abs(median));
        if (_count >= 2)
        {
            _jitter += (Smaller(Math.Abs(reading - _d), gate > 0 ? gate : double.MaxValue) - _jitter) * Larger(JitterWeight, 1.0 / _count);
        }

        (_a, _b, _c, _d) = (_b, _c, _d, reading);
        _count = Math.Min(_count + 1, 1000);
        return Math.Abs(reading - median) <= gate ? reading : median;
    }

    public void Reset() => (_count, _jitter) = (0, 0);

    private static double Median(double a, double b, double c) => Larger(Smaller(a, b), Smaller(Larger(a, b), c));

    // These compile to one instruction each, which Math.Min and Math.Max cannot: they must order NaN and signed zeros.
    private static double Smaller(double a, double b) => double.MinNative(a, b);

    private static double Larger(double a, double b) => double.MaxNative(a, b);
}
