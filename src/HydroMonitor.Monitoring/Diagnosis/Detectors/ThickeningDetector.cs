using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Profile;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when the medium itself has become harder to pump than the one that the line learned on.</summary>
internal sealed class ThickeningDetector(LineState line) : Detector(line, AlarmKind.Thickening, new(Threshold: 0.15, OffDelay: 180))
{
    private const double Severe = 0.5;
    private const double NearLimit = 0.85;
    private const string Excess = "excess";

    private readonly double _period = line.Tempo.Of(30, leastScans: 1);
    private double _due;
    private double _modelled;
    private double _growth;

    public override ReadOnlySpan<AlarmKind> Causes =>
    [
        AlarmKind.SuctionMakeupPipeBlocked, AlarmKind.SuctionChamberBlocked, AlarmKind.SuctionInletBlocked, AlarmKind.Deposition,
        AlarmKind.MediumOutOfSpec,
    ];

    private bool IsNearLimit => Line.Taps[0].Value >= NearLimit * Line.MaxPressure;

    public static IEnumerable<Detector> For(LineState line) =>
        line.Profile.Model.Spans > 0 && line.Definition.Medium.Model is not PneumaticMedium ? [new ThickeningDetector(line)] : [];

    public override Finding Assess(double step)
    {
        var sections = Line.TapCheck.Sections;
        if (sections.IsEmpty)
        {
            _due = 0;
            return Finding.Unknown;
        }

        if ((_due -= step) <= 0)
        {
            (_due, _modelled) = (_period, ModelledGrowth());
        }

        _growth = ((1 + Line.Attribution.Stiffening) * (1 + _modelled)) - 1;
        return Above(_growth, sections[0].Noise, Line.Extrapolation.Doubt)
            .CannotClearIf(IsPartial(sections))
            .At(_growth >= Math.Max(Severe, 2 * Threshold) || IsNearLimit ? Priority.High : Priority.Medium);
    }

    public override Evidence Explain()
    {
        var front = Line.Attribution.Front;
        var reach = Line.Attribution.Stiffening > _modelled ? $", and has reached {Line.Profile.Model.NameOf(front.From, front.To)}" : "";
        var density = Line is { Baseline.Density.Mean: var usual, Definition.Density.Unit: var unit, Feed.Density: not double.NaN }
            ? $"; the feed now weighs {Show(Line.Feed.Density, unit)} against the usual {Show(usual, unit)}"
            : "";
        return Say(
            $"The medium takes {Figure.Percent(_growth)} more pressure to pump than it did when the line learned{reach}{density}.",
            "Check the mix's density, dosing and temperature, and add water within the recipe. Avoid a long stop until it has passed.",
            (Excess, _growth));
    }

    public override bool Resume(Alarm alarm)
    {
        Line.Attribution.AssumeBatch(alarm.Evidence.Figures.GetValueOrDefault(Excess));
        return true;
    }

    /// <summary>Whether a lost tap could hide the batch. One that was never learned must not hold the alarm for ever.</summary>
    private bool IsPartial(ReadOnlySpan<Section> sections)
    {
        for (var point = 0; point < Line.Profile.Model.Points.Length; point++)
        {
            var isMissed = point < sections[0].From || (sections is [var only] && point != only.From && point != only.To);
            if (isMissed && Line.Profile.Levels!.IsLearned(point))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What the model itself puts down to density, temperature and pH, as far as the pressures bear it out.</summary>
    private double ModelledGrowth()
    {
        if (Line.Profile.Model is not { Medium: ViscousMedium } model)
        {
            return 0;
        }

        var (usual, greatest) = (RouteModel.MeanOf(Line.Baseline!) with { Flow = Line.Feed.Flow }, 0.0);
        foreach (var section in Line.TapCheck.Sections)
        {
            var (now, then) = (0.0, 0.0);
            for (var span = section.From; span < section.To && section.IsWitness; span++)
            {
                (now, then) = (now + Line.Profile.Spans[span].Friction, then + model.Loss(span, usual).Friction);
            }

            greatest = then > 0 ? Math.Max(greatest, (now / then * Math.Min(1, 1 + section.Growth)) - 1) : greatest;
        }

        return greatest;
    }
}
