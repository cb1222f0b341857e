using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>The computed signals that a line's instruments allow. They are worked out only when somebody asks.</summary>
internal sealed class LineSignals
{
    private readonly LineState _line;
    private readonly List<SignalDefinition> _definitions = [];
    private readonly List<Func<double>> _readers = [];
    private readonly double[] _values;
    private bool _isCurrent;

    public LineSignals(LineState line)
    {
        _line = line;
        AddFlow();
        AddLosses();
        AddRestart();
        Add(line.Balance is not null, SignalNames.FlowImbalance, Dimension.Fraction, () => line.Balance!.Imbalance);
        Add(line.Suction is { HasInlet: true }, SignalNames.InletRatio, Dimension.None, () => line.Suction!.InletRatio);
        Add(line.SuctionTaps.HasShare, SignalNames.MakeupRatio, Dimension.None, () => line.Suction!.Makeup.Ratio);
        Add(line.Vacuum is not null, SignalNames.Vacuum, Dimension.Pressure, () => line.Vacuum!.Value);
        _values = new double[_readers.Count];
    }

    public IReadOnlyList<SignalDefinition> Definitions => _definitions;

    public ReadOnlySpan<double> Values
    {
        get
        {
            for (var i = 0; i < _values.Length && !_isCurrent; i++)
            {
                _values[i] = _readers[i]();
            }

            _isCurrent = true;
            return _values;
        }
    }

    public double this[string name]
    {
        get
        {
            for (var i = 0; i < _values.Length; i++)
            {
                if (_definitions[i].Name == name)
                {
                    return _readers[i]();
                }
            }

            return double.NaN;
        }
    }

    public void Invalidate() => _isCurrent = false;

    private void Add(bool applies, string name, Dimension dimension, Func<double> read)
    {
        if (applies)
        {
            _definitions.Add(new(name, dimension));
            _readers.Add(read);
        }
    }

    private void AddFlow()
    {
        var (line, feed) = (_line, _line.Feed);
        var area = line.Definition.Medium.Model is PneumaticMedium ? null : line.Stretches.Max(stretch => stretch.WidestPipe?.Area);
        Add(true, SignalNames.State, Dimension.None, () => line.Operation.Mode == LineMode.Unknown ? double.NaN : (int)line.Operation.Mode);
        Add(feed.HasFlowmeter, SignalNames.Flow, Dimension.Flow, () => feed.Flow);
        Add(feed.HasFlowmeter && (area is not null || line.Carrying is not null), SignalNames.Velocity, Dimension.Velocity,
            () => line.Carrying?.Velocity ?? feed.Flow / area!.Value);
        Add(line.Carrying is not null, SignalNames.CriticalVelocity, Dimension.Velocity, () => line.Carrying!.CriticalVelocity);
    }

    private void AddLosses()
    {
        var (segments, spans) = (_line.Definition.Route.Segments, _line.Profile.Model.Spans);

        // A line with one tap has only the stretch from there to its outlet.
        var last = segments.Count > 0 ? segments.Count : spans;
        Add(spans > 0, SignalNames.Loss, Dimension.Pressure, () => Loss(0, last));
        Add(spans > 0, SignalNames.ExpectedLoss, Dimension.Pressure, () => Expected(0, last));
        Add(spans > 0, SignalNames.LossRatio, Dimension.None, () => _line.LossRatio);
        foreach (var (span, segment) in segments.Index())
        {
            Add(true, SignalNames.Of(segment, SignalNames.Loss), Dimension.Pressure, () => Loss(span, span + 1));
            Add(true, SignalNames.Of(segment, SignalNames.ExpectedLoss), Dimension.Pressure, () => Expected(span, span + 1));
            Add(true, SignalNames.Of(segment, SignalNames.LossRatio), Dimension.None, () => Ratio(span));
        }
    }

    private void AddRestart()
    {
        var (line, limit) = (_line, _line.Definition.Pump.MaxPressure);
        var gels = line.Restart is not null && line.Definition.Medium.Model is ViscousMedium;
        double IfKnown(double value) => line.Operation.Mode == LineMode.Unknown && line.Memory.Stop is null ? double.NaN : value;
        Add(gels && limit is not null, SignalNames.SafeStop, Dimension.Time, () => IfKnown(line.Restart!.SafeStop));
        Add(gels, SignalNames.RestartPressure, Dimension.Pressure, () => IfKnown(line.Restart!.Pressure));
        Add(limit is not null, SignalNames.PressureLimit, Dimension.Pressure, () => limit!.Value);
        Add(line.Restart is not null, SignalNames.StoppedFor, Dimension.Time, () => IfKnown(line.Operation.RestedFor));
    }

    private double Loss(int from, int to)
    {
        var loss = _line.Profile.Pressure(from) - _line.Profile.Pressure(to);
        foreach (var span in _line.Profile.Spans[from..to])
        {
            loss -= span.StaticHead;
        }

        return loss;
    }

    private double Expected(int from, int to)
    {
        var expected = 0.0;
        foreach (var span in _line.Profile.Spans[from..to])
        {
            expected += span.Expected;
        }

        return expected;
    }

    private double Ratio(int span)
    {
        foreach (var section in _line.TapCheck.Sections)
        {
            if (section.From <= span && span < section.To)
            {
                return 1 + section.Growth;
            }
        }

        return double.NaN;
    }
}
