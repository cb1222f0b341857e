using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when the pressure nearest the pump approaches the pump's limit.</summary>
internal sealed class OverpressureDetector(LineState line, double limit)
    : Detector(line, AlarmKind.Overpressure, new(Threshold: 0.9, Deadband: 0.05, OnDelay: 3, OffDelay: 60))
{
    private Sensor _tap = line.Taps[0];

    public override ReadOnlySpan<AlarmKind> Causes => [AlarmKind.Plugging, AlarmKind.Thickening, AlarmKind.Deposition];

    public static IEnumerable<Detector> For(LineState line) =>
        line is { MaxPressure: { } limit, Taps.Length: > 0 } ? [new OverpressureDetector(line, limit)] : [];

    public override Finding Assess(double step)
    {
        for (var point = 0; point < Line.Taps.Length; point++)
        {
            _tap = Line.Taps[point];
            if (_tap.IsFresh && !Line.TapCheck.IsSuspect(point))
            {
                return Above(_tap.Value / limit).CannotClearIf(point > 0).At(_tap.Value >= limit ? Priority.Critical : Priority.High);
            }
        }

        return Finding.Unknown;
    }

    public override Evidence Explain() => Say(
        $"{_tap.Tag.Name} reads {Pressure(_tap.Value)}, {Figure.Percent(_tap.Value / limit)} of the pump's limit of {Pressure(limit)}.",
        "Slow the pump at once, keep people clear, and find the restriction.",
        ("pressure_pa", _tap.Value));
}
