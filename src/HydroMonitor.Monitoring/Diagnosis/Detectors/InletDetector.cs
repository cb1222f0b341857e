using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when the suction inlet's resistance, Δp24/(ρ·Q²), has risen.</summary>
internal sealed class InletDetector(LineState line) : Detector(line, AlarmKind.SuctionInletBlocked, new(Threshold: 0.2, OnDelay: 30))
{
    // A meter's zero error, and the inlet's own Reynolds number, tell at flows far from the learned ones.
    private const double ModelError = 0.25;

    private double Rise => Line.Suction!.InletRatio - 1;

    public static IEnumerable<Detector> For(LineState line) => line.Suction is { HasInlet: true } ? [new InletDetector(line)] : [];

    public override Finding Assess(double step) =>
        Above(Rise, Line.Baseline?.InletResistance?.Noise ?? 0, ModelError * Line.Extrapolation.FlowDistance)
            .At(Rise >= Math.Max(1, 2 * Threshold) ? Priority.High : Priority.Medium);

    public override Evidence Explain()
    {
        var areaLost = 1 - (1 / Math.Sqrt(1 + Rise));
        return Say(
            $"The suction inlet drops {Show(Line.SuctionTaps.InletDrop, Line.SuctionTaps.Unit)} at {Flow(Line.Operation.Flow)}: "
            + $"its resistance is {Figure.Percent(Rise)} above its clean value, as if {Figure.Percent(areaLost)} of its area were blocked.",
            "Back-flush the inlet, or lift the device and clear it.",
            ("excess", Rise),
            ("area_lost", areaLost));
    }
}
