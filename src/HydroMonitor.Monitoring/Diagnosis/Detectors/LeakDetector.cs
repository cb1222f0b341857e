using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Profile;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when less leaves the line than enters it, beyond what its two meters always disagreed by.</summary>
internal sealed class LeakDetector(LineState line) : Detector(line, AlarmKind.Leak, new(Threshold: 0.03, Deadband: 0.5))
{
    // Two meters' disagreement changes with the flow, by about this much for each e-fold.
    private const double MeterError = 0.05;

    // Each section's growth just before the leak: a healthy medium wanders by more than a leak changes its loss.
    private readonly Smoother[] _before = [.. Enumerable.Range(0, line.Profile.Model.Spans).Select(_ => new Smoother(line.Tempo.Of(180, leastScans: 24)))];

    public override string? Location => Locate() is { } section ? Line.Profile.Model.NameOf(section.From, section.To) : null;

    public static IEnumerable<Detector> For(LineState line) => line.Balance is null ? [] : [new LeakDetector(line)];

    public override Finding Assess(double step)
    {
        var finding = Above(Line.Balance!.Imbalance, Line.Baseline?.MeterRatio?.Noise ?? 0, MeterError * Line.Extrapolation.FlowDistance);
        foreach (ref readonly var section in finding.Verdict == Verdict.Absent ? Line.TapCheck.Sections : [])
        {
            _before[section.From].Add(section.Growth, step);
        }

        return finding.At(Priority.High);
    }

    public override Evidence Explain()
    {
        var (share, place) = (Line.Balance!.Imbalance, Location);
        var lost = share * Line.Operation.Flow;
        return Say(
            $"{Flow(lost)} of the {Flow(Line.Operation.Flow)} that enters ({Figure.Percent(share)}) does not reach the outlet; "
            + (place is null ? "the pressures do not show where." : $"the pressures point to {place}."),
            $"Keep people clear, and check the drains and {place ?? "the route"}. Stop the pump if the leak is real; if not, check both flowmeters.",
            ("imbalance", share),
            ("lost_flow_m3_s", lost));
    }

    public override bool Resume(Alarm alarm) => true;

    /// <summary>Friction falls only behind a leak, so its section is the one whose loss has fallen by part of the full amount.</summary>
    private Section? Locate()
    {
        var (profile, flow) = (Line.Profile, Line.Operation.Flow);
        var fullFall = 1 - (profile.ExpectedLoss(profile.Model.Spans, flow * (1 - Line.Balance!.Imbalance)) / profile.ExpectedLoss(profile.Model.Spans, flow));
        Section? found = null;
        foreach (var section in Line.TapCheck.Sections)
        {
            if (!section.IsWitness)
            {
                continue;
            }

            var part = ((_before[section.From].Value.OrNull() ?? 0) - section.Growth) / fullFall;
            var error = Math.Max(0.15, 2 * section.Noise / fullFall);
            if (found is null && part > error && part < 1 - error)
            {
                found = section;
            }
            else if (!(Math.Abs(part - (found is null ? 0 : 1)) <= 1.5 * error && error < 0.5))
            {
                return null;
            }
        }

        return found;
    }
}
