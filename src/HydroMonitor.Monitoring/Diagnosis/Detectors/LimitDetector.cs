using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>A plain high or low alarm on one tag.</summary>
internal sealed class LimitDetector(LineState line, LimitDefinition limit)
    : Detector(line, AlarmKind.Limit, new(OnDelay: 5, OffDelay: 30), limit.Settings)
{
    private readonly Sensor _sensor = line.Instruments.Of(limit.Tag);
    private readonly double _deadband = limit.Deadband ?? (0.02 * Math.Abs((limit.High - limit.Low) ?? limit.High ?? limit.Low ?? 0));

    public override string Location => limit.Tag.Name;

    private double Over => _sensor.Value - (limit.High ?? double.PositiveInfinity);

    private double Under => (limit.Low ?? double.NegativeInfinity) - _sensor.Value;

    public static IEnumerable<Detector> For(LineState line) => line.Definition.Limits.Select(limit => new LimitDetector(line, limit));

    public override Finding Assess(double step) =>
        !_sensor.IsFresh ? Finding.Unknown
        : Math.Max(Over, Under) > 0 ? Finding.Present()
        : Math.Max(Over, Under) > -_deadband ? Finding.Marginal
        : Finding.Absent;

    public override Evidence Explain()
    {
        var (side, bound) = Over > Under ? ("high", limit.High) : ("low", limit.Low);
        return Say(
            $"{Location} reads {Show(_sensor.Value, limit.Tag.Unit)}, against its {side} limit of {Show(bound!.Value, limit.Tag.Unit)}.",
            $"Follow the site's procedure for {Location}.",
            ("value", _sensor.Value),
            ("limit", bound.Value));
    }
}
