using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when the vacuum at the pump approaches the deepest that it can take.</summary>
internal sealed class CavitationDetector(LineState line, double limit)
    : Detector(line, AlarmKind.Cavitation, new(Threshold: 0.9, Deadband: 0.05, OnDelay: 20, OffDelay: 60))
{
    public override ReadOnlySpan<AlarmKind> Causes => [AlarmKind.SuctionInletBlocked, AlarmKind.SuctionMakeupPipeBlocked, AlarmKind.SuctionChamberBlocked];

    public static IEnumerable<Detector> For(LineState line) =>
        line is { Vacuum: not null, Definition.Pump.MaxVacuum: { } limit } ? [new CavitationDetector(line, limit)] : [];

    public override Finding Assess(double step) => Line.Operation is { Mode: LineMode.Stopped, IsPumpKnown: true }
        ? Finding.Absent
        : Above(Line.Vacuum!.Value / limit).At(Line.Vacuum.Value >= limit ? Priority.High : Priority.Medium);

    public override Evidence Explain()
    {
        var (vacuum, unit) = (Line.Vacuum!.Value, Line.Definition.Pump.SuctionPressure!.Unit);
        return Say(
            $"The vacuum at the pump is {Show(vacuum, unit)}, {Figure.Percent(vacuum / limit)} of the {Show(limit, unit)} that it can take.",
            "Slow the pump, raise the sump's level, or let in more make-up water.",
            ("vacuum_pa", vacuum));
    }
}
