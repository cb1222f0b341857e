using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when the make-up pipe takes a larger share of the layer's drop than when clean, or the chamber behind it does.</summary>
/// <remarks>Pipe and chamber carry the same flow, so the share does not depend on how deep the inlet is buried.</remarks>
internal sealed class MakeupShareDetector(LineState line, AlarmKind kind) : Detector(line, kind, new(Threshold: 0.15, OnDelay: 30))
{
    private const string Ratio = "share_ratio";

    private bool IsPipe => Kind == AlarmKind.SuctionMakeupPipeBlocked;

    public static IEnumerable<Detector> For(LineState line) => line.SuctionTaps.HasShare
        ? [new MakeupShareDetector(line, AlarmKind.SuctionMakeupPipeBlocked), new MakeupShareDetector(line, AlarmKind.SuctionChamberBlocked)]
        : [];

    public override Finding Assess(double step)
    {
        if (Line is not { Suction.Makeup: var makeup, Baseline.MakeupShare: { } clean })
        {
            return Finding.Unknown;
        }

        var change = IsPipe ? makeup.Ratio - 1 : 1 - makeup.Ratio;
        if (change > 0)
        {
            makeup.Carried = Raised is null ? 1 : makeup.Ratio;
        }

        // The share cannot pass 1, so a pipe that takes most of the drop when clean has less room to show a blockage.
        var room = IsPipe && clean.Value < 1 ? (1 / clean.Value) - 1 : double.PositiveInfinity;
        return Compare(change, Chosen.Threshold ?? Math.Max(Math.Min(Threshold, room / 2), Math.Max(0.02, 4 * clean.Noise)));
    }

    public override Evidence Explain()
    {
        var (share, ratio) = (Line.Suction!.MakeupShare, Line.Suction.Makeup.Ratio);
        var text = $"The make-up pipe takes {Figure.Percent(share)} of the drop across the solids layer, against {Figure.Percent(share / ratio)} when clean";
        return IsPipe
            ? Say($"{text}.",
                $"{(Line.SuctionTaps.HasGate ? "F" : "Unless the dosing gate was moved, f")}lush the make-up pipe and clear its intake.", (Ratio, ratio))
            : Say($"{text}, so the chamber behind it takes the rest.", "Back-flush the chamber; lift and clean the device if that fails.", (Ratio, ratio));
    }

    public override bool Resume(Alarm alarm)
    {
        Line.Suction!.Makeup.Carried = alarm.Evidence.Figures.GetValueOrDefault(Ratio, 1);
        return true;
    }
}
