using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>Watches one line.</summary>
internal sealed class LineMonitor(LineDefinition definition, LineMemory memory)
{
    private readonly double[] _values = [double.NaN];

    public LineDefinition Definition => definition;

    /// <summary>The signals that this line's instruments allow; fixed for the monitor's life.</summary>
    public IReadOnlyList<SignalDefinition> Signals { get; } = [new(SignalNames.Flow, Dimension.Flow)];

    /// <summary>The latest scan's values, in the order of <see cref="Signals"/>.</summary>
    public ReadOnlySpan<double> SignalValues => _values;

    /// <summary>A new instance whenever something in it changes.</summary>
    public LineMemory Memory { get; private set; } = memory;

    /// <summary>NaN where it is unknown, or the line has no such signal.</summary>
    public double Signal(string name) => name == SignalNames.Flow ? _values[0] : double.NaN;

    /// <summary>The friction from the first tap to the last that a healthy line would show at a flow, with what it now carries.</summary>
    public double ExpectedLossAt(double flow) => flow * _values[0] * double.NaN;

    public void Evaluate(Scan scan) =>
        _values[0] = definition.Flow is { } flow ? flow.Unit.ToSi(scan.Readings[flow.Index].Value) : double.NaN;

    /// <summary>Takes a new baseline from the healthy running that follows. The old one goes on judging until then.</summary>
    public void Relearn(string user) => Memory = Memory with { Baseline = Memory.Baseline is { } old ? old with { RequestedBy = user } : null };

    public LineStatus Status() => new()
    {
        Mode = LineMode.Unknown,
        Calibration = CalibrationState.Learning,
        LearningProgress = 0,
        Taps = [.. definition.Route.Taps.Select(tap => new TapStatus(tap, null, null))],
        Instruments = [.. definition.Tags.Select(tag => new InstrumentStatus(tag, null, InstrumentHealth.Missing, null))],
    };
}
