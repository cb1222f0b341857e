using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Measures;

/// <summary>A ratio of two averages over the same scans. Averaging the ratios would let a noisy divisor bias it.</summary>
internal sealed class Quotient(double timeConstant)
{
    private readonly Smoother _dividend = new(timeConstant);
    private readonly Smoother _divisor = new(timeConstant);

    public double Divisor => _divisor.Settled;

    public double Value => Divisor > 0 ? _dividend.Value / Divisor : double.NaN;

    /// <param name="holds">False starts it afresh.</param>
    public void Add(double dividend, double divisor, double step, bool holds)
    {
        if (!holds)
        {
            _dividend.Reset();
            _divisor.Reset();
            return;
        }

        var isKnown = double.IsFinite(dividend + divisor);
        _dividend.Add(isKnown ? dividend : double.NaN, step);
        _divisor.Add(isKnown ? divisor : double.NaN, step);
    }
}
