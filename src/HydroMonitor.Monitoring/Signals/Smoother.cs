namespace HydroMonitor.Monitoring.Signals;

/// <summary>An exponential average that starts as a plain mean, so that its first sample counts no more than the next.</summary>
/// <param name="timeConstant">In seconds.</param>
internal sealed class Smoother(double timeConstant)
{
    private double _age;
    private double _unfed;

    /// <summary>NaN until it has been fed.</summary>
    public double Value { get; private set; } = double.NaN;

    /// <summary>The average, once it rests on enough samples and while they keep coming; otherwise NaN.</summary>
    public double Settled => _age >= timeConstant && _unfed == 0 ? Value : double.NaN;

    /// <summary>NaN is passed over, until the average is too old to go on from.</summary>
    public void Add(double sample, double step)
    {
        if (step <= 0)
        {
            return;
        }

        if (!double.IsFinite(sample))
        {
            _unfed += step;
            if (_unfed > timeConstant)
            {
                Reset();
            }

            return;
        }

        Value = _age == 0 ? sample : Value + ((sample - Value) * step / (Math.Min(_age, timeConstant) + step));
        _age += step;
        _unfed = 0;
    }

    public void Reset() => (Value, _age, _unfed) = (double.NaN, 0, 0);
}
