namespace HydroMonitor.Monitoring.Signals;

/// <summary>The highest level that a signal has held for a while. A plain maximum would keep a few wild readings for ever.</summary>
/// <param name="window">In seconds.</param>
internal sealed class SustainedPeak(double window)
{
    private double _peak = double.NaN;
    private double _least = double.NaN;
    private double _age;

    /// <summary>Until the first window has passed, the least reading so far.</summary>
    public double Value => _peak.OrNull() ?? _least;

    public void Add(double sample, double step)
    {
        if (double.IsNaN(sample))
        {
            return;
        }

        _least = double.MinNumber(_least, sample);
        if ((_age += step) >= window)
        {
            (_peak, _least, _age) = (double.MaxNumber(_peak, _least), double.NaN, 0);
        }
    }
}
