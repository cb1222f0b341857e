using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Profile;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when one segment's loss rises by more than its medium can account for.</summary>
/// <param name="all">The line's plugging detectors by span, which share a section when a tap between them is lost.</param>
internal sealed class PluggingDetector(LineState line, int span, PluggingDetector[] all)
    : Detector(line, AlarmKind.Plugging, new(DefaultThreshold, OnDelay: 30))
{
    public const double DefaultThreshold = 0.15;

    private const double Severe = 0.5;
    private const double Hour = 3600;

    // How steeply a turbulent loss grows as the bore narrows, for a line with no model to ask.
    private const double TurbulentExponent = 4.8;

    private readonly Trend _trend = new(line.Tempo.Of(15, leastScans: 3));
    private Section _section;
    private double _ratio;
    private double? _boreExponent;

    // The far end of the section that its alarm names.
    private int _raisedTo = span + 1;

    public override string Location => Line.Profile.Model.NameOf(span, Math.Max(_section.To, span + 1));

    public override ReadOnlySpan<AlarmKind> Causes => [AlarmKind.Deposition];

    private double Exponent => _boreExponent ??= BoreExponent();

    private double Rate => _trend.Rate(Math.Max(0.02, 6 * _section.Noise) * (1 + _ratio));

    public static IEnumerable<Detector> For(LineState line)
    {
        var all = new PluggingDetector[line.Profile.Model.Spans];
        for (var span = 0; span < all.Length; span++)
        {
            all[span] = new(line, span, all);
        }

        return all;
    }

    public override Finding Assess(double step)
    {
        if (!TakeSection())
        {
            return Finding.Unknown;
        }

        _ratio = Line.Attribution.LocalRatio(_section);
        _trend.Add(_ratio, step);
        _raisedTo = Raised is null ? _section.To : _raisedTo;

        // Spread over a longer section than its own, a plug looks smaller than it is.
        var finding = Above(_ratio, _section.Noise, Line.Extrapolation.Doubt + _section.GaugeError)
            .CannotClearIf(_section.From < span || _section.To > _raisedTo || _section.IsImplausiblyLow);
        return finding.Verdict == Verdict.Present ? finding.At(Urgency()) : finding;
    }

    public override Evidence Explain()
    {
        _boreExponent = BoreExponent();
        var (rate, timeLeft, boreLost) = (Rate * Hour, TimeToLimit(), 1 - Bore(_ratio));
        var name = Line.Profile.Model.NameOf(_section.From, _section.To);
        var outlook = rate <= 0 ? $"is restricted{(_trend.IsSure ? ", but not growing worse" : "")}"
            : double.IsNaN(timeLeft) ? "is plugging"
            : $"is plugging, with about {Figure.Duration(timeLeft)} to the pump's limit";
        var (gain, period) = rate < 1.2 ? (rate, "an hour") : (rate / 60, "a minute");
        var growth = rate <= 0 ? "" : $", up {Pressure(gain * _section.Scale)} {period}";

        // A short section is judged against more than its own loss, and that share would contradict the two pressures beside it.
        var share = _section.Scale <= 1.1 * _section.Expected ? $", {Figure.Percent(_ratio)} too much" : "";
        return Say(
            $"{name} {outlook}: it loses {Pressure(_section.Expected + _section.Excess)} for an expected {Pressure(_section.Expected)}"
            + $"{share}{growth}, as if {Figure.Percent(boreLost)} of its bore were lost.",
            Urgency() >= Priority.High
                ? $"Cut the solids feed and flush now, while the line still flows; do not stop it full. Then inspect {name}."
                : $"Check the valves in {name}, and thin the mix or plan a flush; do not stop the line full.",
            ("excess", _ratio),
            ("bore_lost", boreLost),
            ("growth_per_h", rate),
            ("time_to_limit_s", timeLeft));
    }

    public override bool Resume(Alarm alarm)
    {
        var (from, to) = Line.Profile.Model.EndsOf(alarm.Key.Location ?? "");
        if (from != span || to <= from)
        {
            return false;
        }

        _raisedTo = to;
        Line.Attribution.AssumeLocal(span);
        return true;
    }

    /// <summary>A section is the business of the detector whose alarm stands in it, or else of its first.</summary>
    private bool TakeSection()
    {
        foreach (ref readonly var section in Line.TapCheck.Sections)
        {
            if (section.Covers(span))
            {
                _section = section;
                return Raised is not null || (section.From == span && !AnyRaised(section));
            }
        }

        return false;
    }

    private bool AnyRaised(in Section section)
    {
        for (var other = section.From + 1; other < section.To; other++)
        {
            if (all[other].Raised is not null)
            {
                return true;
            }
        }

        return false;
    }

    private Priority Urgency() => TimeToLimit() switch
    {
        < Hour / 4 => Priority.Critical,
        < Hour => Priority.High,
        _ => _ratio >= Math.Max(Severe, 2 * Threshold) ? Priority.High : Priority.Medium,
    };

    /// <summary>The bore goes on closing at its present rate, so the loss gathers pace. A loss that grows evenly leaves more time than this.</summary>
    private double TimeToLimit()
    {
        if (Rate is not (> 0 and var rate) || Line.MaxPressure is not { } limit || Line.TapCheck.Sections[0].From > 0)
        {
            return double.NaN;
        }

        var atLimit = _ratio + (Math.Max(0, limit - Line.Taps[0].Value) / _section.Scale);
        var closing = Bore(_ratio) * rate / (Exponent * (1 + _ratio));
        return (Bore(_ratio) - Bore(atLimit)) / closing;
    }

    /// <summary>The share of the bore that is left, were the loss spread evenly along the section.</summary>
    private double Bore(double ratio) => Math.Pow(1 + Math.Max(0, ratio), -1 / Exponent);

    private double BoreExponent()
    {
        const double Narrowed = 0.9;
        if (Line.Profile.Model is not { Medium: { } medium } model || model.StretchOf(span).WidestPipe is not { } pipe)
        {
            return TurbulentExponent;
        }

        var conditions = Line.Profile.ConditionsOf(span, Line.Operation.Flow, 0);
        double Friction(Pipe through) => medium.Loss(through with { Length = 1 }, conditions).Friction;
        var exponent = Math.Log(Friction(pipe with { Diameter = Narrowed * pipe.Diameter }) / Friction(pipe)) / -Math.Log(Narrowed);
        return Math.Max(1, exponent.OrNull() ?? TurbulentExponent);
    }
}
