using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Diagnosis;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>Watches one line: measures it, diagnoses it, and learns it.</summary>
internal sealed class LineMonitor
{
    private readonly LineState _line;
    private readonly LineSignals _signals;
    private readonly LineDiagnosis _diagnosis;
    private readonly Calibrator _calibrator;

    public LineMonitor(LineState line, AlarmManager alarms)
    {
        _line = line;
        _signals = new(line);
        _diagnosis = new(line, alarms, Snapshot);
        _calibrator = new(line);
    }

    public LineDefinition Definition => _line.Definition;

    /// <summary>The signals that this line's instruments allow; fixed for the monitor's life.</summary>
    public IReadOnlyList<SignalDefinition> Signals => _signals.Definitions;

    /// <summary>The latest scan's values, in the order of <see cref="Signals"/>.</summary>
    public ReadOnlySpan<double> SignalValues => _signals.Values;

    /// <summary>A new instance whenever something in it changes.</summary>
    public LineMemory Memory => _line.Memory;

    /// <summary>NaN where it is unknown, or the line has no such signal.</summary>
    public double Signal(string name) => _signals[name];

    /// <summary>The friction from the first tap to the last that a healthy line would show at a flow, with what it now carries.</summary>
    public double ExpectedLossAt(double flow) => _line.Feed.HasFlowmeter ? _line.Profile.ExpectedLoss(_line.MeasuredSpans, flow) : double.NaN;

    /// <inheritdoc cref="LineState.Update"/>
    public void Evaluate(Scan scan, in Tick tick, DateTimeOffset? watchedUntil)
    {
        _line.Update(scan, tick, watchedUntil);
        _diagnosis.Evaluate(tick.Step);
        _calibrator.Update(tick, _diagnosis.IsSick);
        _signals.Update();
    }

    /// <inheritdoc cref="LineDiagnosis.Resume"/>
    public bool Resume(Alarm alarm) => _diagnosis.Resume(alarm);

    /// <summary>Takes a new baseline from the healthy running that follows. The old one goes on judging until then.</summary>
    public void Relearn(string user) => _calibrator.Relearn(user);

    public LineStatus Status() => new()
    {
        Mode = _line.Operation.Mode,
        Calibration = _calibrator.Progress is not null ? CalibrationState.Learning
            : _line.Extrapolation.IsFar && _line.Operation.Mode == LineMode.Running ? CalibrationState.OutsideLearnedRange
            : CalibrationState.Calibrated,
        LearningProgress = _calibrator.Progress,
        Taps = [.. Definition.Route.Taps.Select(
            (tap, point) => new TapStatus(tap, _line.Taps[point].Value.OrNull(), _line.Profile.ExpectedPressure(point).OrNull()))],
        Instruments = [.. _line.Instruments.All.Select(StatusOf)],
    };

    private InstrumentStatus StatusOf(Sensor sensor)
    {
        var point = Array.IndexOf(_line.Taps, sensor);
        var health = sensor.Health == InstrumentHealth.Good && point >= 0 && _line.TapCheck.IsSuspect(point) ? InstrumentHealth.Drifted : sensor.Health;
        return new(sensor.Tag, sensor.Value.OrNull(), health, _line.Baseline?.Noise.GetValueOrDefault(sensor.Tag.Name, double.NaN).OrNull());
    }

    private IReadOnlyList<InputValue> Snapshot() =>
    [
        .. _line.Instruments.All.Select(sensor => new InputValue(
            sensor.Tag.Name,
            sensor.Health == InstrumentHealth.Missing ? null : sensor.Tag.Unit.FromSi(sensor.Raw).OrNull(),
            sensor.Tag.Unit.Symbol)),
        .. Signals.Select(signal => new InputValue(signal.Name, _signals[signal.Name].OrNull(), Unit.SiSymbol(signal.Dimension))),
    ];
}
