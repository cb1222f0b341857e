using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Restarts;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when a line may not start again: its gel outgrows the pump, it may freeze, or its solids have settled.</summary>
internal sealed class RestartRiskDetector(LineState line, RestartForecast forecast)
    : Detector(line, AlarmKind.RestartRisk, new(Threshold: 0.9, Deadband: 0.05, OffDelay: 60))
{
    private const double NearFreezing = 3;
    private const double Urgent = 900;
    private const double Loaded = 0.25;

    private readonly double _limit = line.MaxPressure ?? double.NaN;
    private readonly double _designSolids = line.Definition.Medium.Model is SettlingMedium { Solids: { } mixture } slurry
        ? line.Contents.Volume * mixture.SolidsDensity * mixture.VolumeFraction(slurry.Density)
        : double.NaN;

    private bool _restsOnLoss;

    // Once it stands, the clock runs whatever made the line stiff, and the operator must see it.
    public override ReadOnlySpan<AlarmKind> Causes => IsStanding ? [] : [AlarmKind.Plugging, AlarmKind.Thickening];

    private bool IsStanding => Line.Memory.Stop is not null;

    private bool HasSettled => Line.Memory.Stop?.Solids > Loaded * _designSolids;

    private bool IsCold => IsStanding && Line.Feed.Temperature <= NearFreezing + (Raised is null ? 0 : 1);

    private Finding Gel => double.IsNaN(_limit) ? Finding.Absent : Above(forecast.PressureAhead / _limit);

    public static IEnumerable<Detector> For(LineState line) => line.Restart is { } forecast ? [new RestartRiskDetector(line, forecast)] : [];

    public override Finding Assess(double step)
    {
        if (Line.Operation.Mode == LineMode.Unknown && !(IsStanding && Raised is not null))
        {
            return Finding.Unknown;
        }

        var gel = Gel;
        if (IsStanding)
        {
            var isBlind = Line.Operation.Mode == LineMode.Unknown || (Line.Definition.Temperature is not null && double.IsNaN(Line.Feed.Temperature));
            return gel.Verdict == Verdict.Present ? gel.At(forecast.SafeStop < Urgent ? Priority.Critical : Priority.High)
                : IsCold || HasSettled ? Finding.Present()
                : gel.CannotClearIf(isBlind);
        }

        // If the measured loss made the forecast high, only the measured loss can show that it is low again.
        _restsOnLoss = gel.Verdict == Verdict.Present || (_restsOnLoss && Raised is not null);
        return gel.CannotClearIf(_restsOnLoss && Line.Profile.Levels is not null && double.IsNaN(Line.LossRatio) && !Line.Contents.HoldsWater);
    }

    public override Evidence Explain()
    {
        var stood = $"The line has stood for {Figure.Duration(Line.Operation.RestedFor)}";
        return Gel.Verdict != Verdict.Present && IsCold ? ExplainCold(stood)
            : Gel.Verdict != Verdict.Present && HasSettled ? ExplainSettled(stood)
            : ExplainGel(stood);
    }

    public override bool Resume(Alarm alarm)
    {
        _restsOnLoss = !IsStanding;
        return true;
    }

    private Evidence ExplainGel(string stood)
    {
        var left = forecast.SafeStop switch
        {
            <= 0 => "the pump may no longer be able to start it",
            double.PositiveInfinity => "the margin is thin",
            var seconds => $"the safe stop time {(IsStanding ? "runs out in" : "is")} {Figure.Duration(seconds)}",
        };
        var need = $"{Pressure(forecast.PressureAhead)} against the pump's {Pressure(_limit)}";
        return Say(
            IsStanding
                ? $"{stood} and needs {Pressure(forecast.Pressure)} to start; in an hour it will need {need}, and {left}."
                : $"If the line stopped now, after an hour it would need {need} to start, and {left}.",
            IsStanding ? "Restart or flush the line before the safe stop time runs out." : "Keep the line running, and thin the mix or flush before any stop.",
            ("restart_pressure_pa", forecast.Pressure),
            ("restart_pressure_ahead_pa", forecast.PressureAhead),
            ("safe_stop_s", forecast.SafeStop));
    }

    private Evidence ExplainCold(string stood) => Say(
        $"{stood} at {Show(Line.Feed.Temperature, Line.Definition.Temperature!.Unit)}, near freezing.",
        "Restart, heat or drain the line.",
        ("temperature_c", Line.Feed.Temperature));

    private Evidence ExplainSettled(string stood)
    {
        var solids = Line.Memory.Stop!.Solids!.Value;
        var flushTime = Line.Feed.HasFlowmeter ? Line.Contents.Volume / (Line.Baseline?.Flows?.Mean ?? double.NaN) : double.NaN;
        return Say(
            $"{stood} with about {Figure.Of(solids / 1000)} t of solids settled in it.",
            $"Restart on water, and flush for {(double.IsNaN(flushTime) ? "one line volume" : Figure.Duration(flushTime))} at least before feeding solids.",
            ("solids_kg", solids),
            ("flush_time_s", flushTime));
    }
}
