using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises for a tag that is bad, out of range or frozen, and for a tap that its two segments contradict.</summary>
/// <param name="point">The tag's place among the taps; negative for any other.</param>
internal sealed class InstrumentDetector(LineState line, Sensor sensor, int point)
    : Detector(line, AlarmKind.InstrumentFault, new(Threshold: 0.1, Deadband: 0.6, OnDelay: 90, OffDelay: 60))
{
    private const string Error = "error_pa";
    private const string Still = "still_s";

    private bool _hasDrifted;

    public override string Location => sensor.Tag.Name;

    // A line may drain through its outlet meter long after the pump has stopped.
    private bool IsContradicted =>
        Line is { Feed.IsInletMeterDead: true, Operation: { IsPumpKnown: true, IsMoving: true } }
        && sensor.Tag.Index == Line.Definition.Flow!.Index;

    public static IEnumerable<Detector> For(LineState line) =>
        line.Instruments.All.Select(sensor => new InstrumentDetector(line, sensor, Array.IndexOf(line.Taps, sensor)));

    public override Finding Assess(double step)
    {
        // One source-lost alarm stands for all of its tags.
        if (sensor.IsSourceDown)
        {
            return Finding.Unknown;
        }

        if (sensor.Health != InstrumentHealth.Good || IsContradicted)
        {
            return Finding.Present(Priority.Low);
        }

        // One good reading among many bad ones gives no value, and mends nothing.
        if (!sensor.IsFresh)
        {
            return Finding.Unknown;
        }

        if (!Line.TapCheck.CanCheck(point))
        {
            return Finding.Absent;
        }

        var error = Line.TapCheck.ErrorOf(point);
        var drift = Above(error.Share, allowance: error.Allowance).At(Priority.Low);
        _hasDrifted = drift.Verdict == Verdict.Present || (_hasDrifted && Raised is not null);
        return _hasDrifted ? drift : Finding.Absent;
    }

    public override Evidence Explain() => sensor.Health switch
    {
        InstrumentHealth.Missing => Say(
            $"{Location} has given no good value for {Figure.Duration(sensor.UnusableFor)}.",
            $"Check {Location}'s transmitter, its wiring and its address in the PLC."),
        InstrumentHealth.OutOfRange => Say(
            $"{Location} reads {Show(sensor.Raw, sensor.Tag.Unit)}, which is outside its range and so signals a failure.",
            $"Check {Location}'s transmitter and its current loop."),
        InstrumentHealth.Frozen => Say(
            $"{Location} has stayed at exactly {Show(sensor.Raw, sensor.Tag.Unit)} for {Figure.Duration(sensor.StillFor)} of running.",
            $"Check that {Location} is not forced or held in the PLC, and that its tap is clear.",
            (Still, sensor.StillFor)),
        _ when IsContradicted => Say(
            $"{Location} reads {Show(sensor.Value, sensor.Tag.Unit)}, but the pump is on and the outlet meter shows a clear flow, "
            + "which is used in its place.",
            $"Check {Location}'s transmitter, and that it is not forced in the PLC."),
        _ => ExplainDrift(Line.TapCheck.ErrorOf(point).Pressure),
    };

    public override bool Resume(Alarm alarm)
    {
        if (alarm.Key.Location != Location)
        {
            return false;
        }

        _hasDrifted = Line.TapCheck.CanCheck(point) && alarm.Evidence.Figures.ContainsKey(Error);
        if (_hasDrifted)
        {
            Line.TapCheck.Distrust(point);
        }
        else if (alarm.Evidence.Figures.ContainsKey(Still))
        {
            sensor.AssumeFrozen();
        }

        return true;
    }

    private Evidence ExplainDrift(double error) => Say(
        $"{Location} reads about {Show(Math.Abs(error), sensor.Tag.Unit)} too {(error > 0 ? "high" : "low")}: "
        + "the segments on either side of it have moved equally and oppositely, so they are being watched as one.",
        $"Flush {Location}'s tap, and check its zero and span.",
        (Error, error));
}
