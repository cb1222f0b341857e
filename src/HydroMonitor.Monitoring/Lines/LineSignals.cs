using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>A line's computed signals. They are worked out only while somebody asks for them.</summary>
internal sealed class LineSignals
{
    private readonly LineState _line;
    private readonly Formula[] _formulas;
    private readonly double[] _values;
    private bool _isCurrent;
    private bool _wasRead;

    public LineSignals(LineState line)
    {
        var signals = SignalFormulas.For(line);
        _line = line;
        _formulas = [.. signals.Select(signal => signal.Formula)];
        _values = new double[_formulas.Length];
        Definitions = [.. signals.Select(signal => signal.Definition)];
    }

    public IReadOnlyList<SignalDefinition> Definitions { get; }

    public ReadOnlySpan<double> Values
    {
        get
        {
            if (!_isCurrent)
            {
                Compute();
            }

            _wasRead = true;
            return _values;
        }
    }

    public double this[string name]
    {
        get
        {
            for (var i = 0; i < _formulas.Length; i++)
            {
                if (Definitions[i].Name == name)
                {
                    return _formulas[i].Of(_line);
                }
            }

            return double.NaN;
        }
    }

    /// <summary>What was read at the last scan will be read at this one, and costs far less while the line is still in the processor's cache.</summary>
    public void Update()
    {
        _isCurrent = false;
        if (_wasRead)
        {
            Compute();
            _wasRead = false;
        }
    }

    private void Compute()
    {
        for (var i = 0; i < _values.Length; i++)
        {
            _values[i] = _formulas[i].Of(_line);
        }

        _isCurrent = true;
    }
}
