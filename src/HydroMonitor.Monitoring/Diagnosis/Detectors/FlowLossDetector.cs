using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when the flow falls although the pump's speed has not, and when a running pump moves nothing.</summary>
internal sealed class FlowLossDetector(LineState line)
    : Detector(line, AlarmKind.FlowLoss, new(Threshold: 0.1, Deadband: 0.5, OnDelay: 30, OffDelay: 60))
{
    private const string Deficit = "deficit";

    // A pump may ramp up for a while before anything moves.
    private readonly double _rampUp = line.Tempo.Of(30, leastScans: 3);
    private double _stalledFor;

    public override ReadOnlySpan<AlarmKind> Causes =>
    [
        AlarmKind.Plugging, AlarmKind.SuctionInletBlocked, AlarmKind.Cavitation, AlarmKind.Thickening, AlarmKind.SuctionMakeupPipeBlocked,
        AlarmKind.SuctionChamberBlocked, AlarmKind.Deposition,
    ];

    private double Lost => 1 - (Line.Delivery?.Reference.Ratio ?? double.NaN);

    public static IEnumerable<Detector> For(LineState line) =>
        line.Delivery is not null || (line.Feed.HasFlowmeter && line.Definition.Pump.Running is not null) ? [new FlowLossDetector(line)] : [];

    public override Finding Assess(double step)
    {
        var operation = Line.Operation;
        _stalledFor = operation.IsStalled ? _stalledFor + step : 0;
        if (operation.IsStalled)
        {
            return _stalledFor >= _rampUp ? Finding.Present(Priority.High) : Finding.Marginal;
        }

        // Where only the flow says that the pump has stopped, it may be this very fault that says so.
        if (operation.Mode == LineMode.Stopped)
        {
            return Finding.Absent.CannotClearIf(!operation.IsPumpKnown);
        }

        if (Line is not { Delivery.Reference: var reference, Baseline.Delivery: { } learned } || !Line.Delivery.CanUse(Line.Baseline))
        {
            return operation.IsMoving && !double.IsNaN(Line.Feed.Flow) ? Finding.Absent : Finding.Unknown;
        }

        reference.Carried = Raised is null ? 1 : reference.Ratio > 0 ? reference.Ratio : reference.Carried;
        return Above(Lost, learned.Noise);
    }

    public override Evidence Explain() => Line.Operation.IsStalled
        ? Say(
            $"The pump is on, but nothing has flowed for {Figure.Duration(Line.Operation.RestedFor)}.",
            "Check the feed, the valves and the drive. Stop the pump if its pressure is high.")
        : Say(
            $"The flow is {Flow(Line.Operation.Flow)}, {Figure.Percent(Lost)} less than the pump gave at this speed when healthy.",
            "Check the feed, the valves and the pump's wear.",
            (Deficit, Lost));

    public override bool Resume(Alarm alarm)
    {
        Line.Delivery?.Reference.Carried = 1 - alarm.Evidence.Figures.GetValueOrDefault(Deficit);
        return true;
    }
}
