using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Measures;

/// <summary>
/// Compares a value with what it should be at the present setting of a control, such as the pump's speed. Only the learned
/// setting has a learned value, so at any other the value is compared with what it was once the control had come to rest.
/// </summary>
/// <param name="tolerance">The change of setting, as a fraction, that counts as a move.</param>
internal sealed class SettingReference(double tolerance, Tempo tempo)
{
    private readonly double _settling = tempo.Of(120, leastScans: 24);
    private readonly Smoother _smoothed = new(tempo.Of(5, leastScans: 2));
    private (double Setting, double Value) _learned = (double.NaN, double.NaN);
    private (double Setting, double Value) _latest = (double.NaN, double.NaN);
    private double _setting = double.NaN;
    private double _reference = double.NaN;
    private double _restingFor;

    /// <summary>1 on a healthy line; NaN while the control moves.</summary>
    public double Ratio { get; private set; } = double.NaN;

    /// <summary>The ratio of a standing alarm, which a new setting takes over: moving a control mends nothing.</summary>
    public double Carried { get; set; } = 1;

    public void Adopt(double? setting, double? value)
    {
        _latest = _learned = (setting ?? double.NaN, value ?? double.NaN);
        (_setting, _reference, Carried) = (_learned.Setting, _learned.Value, 1);
    }

    public void Update(double setting, double value, double step)
    {
        _smoothed.Add(setting, step);
        if (double.IsNaN(setting + _learned.Setting + _learned.Value))
        {
            Ratio = double.NaN;
            return;
        }

        if (Differs(_smoothed.Value, _setting))
        {
            (_setting, _reference, _restingFor) = (_smoothed.Value, double.NaN, 0);
        }
        else if (double.IsNaN(_reference) && value > 0 && (_restingFor += step) >= _settling)
        {
            _setting = _smoothed.Value;

            // A stop is a move too. Coming back to the same setting must neither forget a fault, nor its repair.
            _latest = !Differs(_setting, _learned.Setting) ? _learned
                : !Differs(_setting, _latest.Setting) ? _latest
                : (_setting, value / Carried);
            _reference = _latest.Value;
        }

        Ratio = value / _reference;
    }

    private bool Differs(double setting, double other) => Math.Abs(setting - other) > tolerance * Math.Abs(other);
}
