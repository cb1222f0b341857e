using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when a loaded line runs near or under the velocity at which its solids drop out.</summary>
/// <remarks>The threshold is the margin above that velocity, which the correlations give no better than this.</remarks>
internal sealed class DepositionDetector(LineState line)
    : Detector(line, AlarmKind.Deposition, new(Threshold: 0.15, OnDelay: 30, OffDelay: 60))
{
    public override ReadOnlySpan<AlarmKind> Causes => [AlarmKind.SuctionInletBlocked, AlarmKind.Cavitation, AlarmKind.Plugging];

    private double Margin => (Line.Carrying!.Velocity / Line.Carrying.CriticalVelocity) - 1;

    public static IEnumerable<Detector> For(LineState line) => line.Carrying is null ? [] : [new DepositionDetector(line)];

    public override Finding Assess(double step) => Line.Operation.Mode switch
    {
        // Solids at rest are a matter for the restart. But where only the flow says that the line has stopped, it may have sanded up.
        LineMode.Stopped => Finding.Absent.CannotClearIf(!Line.Operation.IsPumpKnown),
        LineMode.Running or LineMode.Flushing when Line.Contents.IsKnown =>
            Compare((2 * Threshold) - Margin, Threshold).At(Margin < 0 ? Priority.High : Priority.Medium),
        _ => Finding.Unknown,
    };

    public override Evidence Explain()
    {
        var (velocity, critical) = (Line.Carrying!.Velocity, Line.Carrying.CriticalVelocity);
        var name = Line.Definition.Medium.Model is PneumaticMedium ? "saltation" : "deposit";
        var needed = Line.Operation.Flow * (1 + (2 * Threshold)) / (1 + Margin);
        return Say(
            $"The velocity is {Figure.Of(velocity)} m/s, {(Margin < 0 ? "" : "only ")}{Figure.Percent(Math.Abs(Margin))} "
            + $"{(Margin < 0 ? "under" : "above")} the {name} velocity of {Figure.Of(critical)} m/s.",
            double.IsFinite(needed) ? $"Raise the flow to {Flow(needed)}, or feed fewer solids." : "Raise the flow, or feed fewer solids.",
            ("velocity_m_s", velocity),
            ("critical_velocity_m_s", critical));
    }
}
