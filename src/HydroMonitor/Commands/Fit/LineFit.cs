using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Fit;

/// <summary>What a survey of a line says of its medium, and what it cannot say.</summary>
internal sealed class LineFit
{
    private const double GreatestScatter = 0.05;
    private const double GreatestDisagreement = 0.1;

    private readonly LineDefinition _line;
    private readonly IReadOnlyList<MeasuredSpan> _spans;
    private readonly LineSurvey _survey;
    private readonly Ranking _ranking;
    private readonly IFlowCurve? _stated;
    private readonly FlowCurveFit? _rescaled;

    public LineFit(LineDefinition line, IReadOnlyList<MeasuredSpan> spans, LineSurvey survey, string? model)
    {
        (_line, _spans, _survey) = (line, spans, survey);
        var points = survey.Steady.Points();
        if (points.Count == 0)
        {
            throw new BadInputException(survey.Steady.Turbulent > TimeSpan.Zero
                ? $"Line '{line.Name}' ran turbulent throughout. Only laminar flow gives a flow curve."
                : $"The recording holds no minute of steady flow in line '{line.Name}' with good pressures that fall along it.");
        }

        Points = [.. points.Select(each => each.Point)];
        _stated = (line.Medium.Model as ViscousMedium)?.CurveAt(new(0, Steady.Density.Mean, Temperature));
        _rescaled = _stated is null ? null : Rescaled(_stated, model);

        // Over a plant's narrow range of flows the laws mostly fit alike, and chance must not take a paste's yield stress away.
        _ranking = new(
            FlowCurveFitter.ForPipe(Points, [.. points.Select(each => each.Weight)]).FitAll(), model, _rescaled?.Law ?? FlowLaw.Bingham);
    }

    public IReadOnlyList<RheogramPoint> Points { get; }

    public IReadOnlyList<FlowCurveFit> Fits => _ranking.Fits;

    private SteadyFlow Steady => _survey.Steady;

    private double? Temperature => Steady.Temperature.Count > 0 ? Sensitivity.Temperatures.Clamp(Steady.Temperature.Mean) : null;

    public void AddTo(Answer answer, SiteUnits units)
    {
        var (fit, level) = (_ranking.Chosen ?? _rescaled, _stated is null ? double.NaN : Steady.Level(_stated));
        answer.Add(
            Field.Of("steady_s", "Steady laminar flow", Steady.Duration.TotalSeconds, Shown.Hours),
            Field.Of("least_shear_rate_1_s", "Least 8V/D", Points[0].ShearRate, Shown.ShearRate),
            Field.Of("greatest_shear_rate_1_s", "Greatest 8V/D", Points[^1].ShearRate, Shown.ShearRate),
            Field.Of("density_kg_m3", "Density", Steady.Density.Mean, units.Density),
            Field.Of("scatter", "Scatter at one flow", Steady.Scatter, Shown.Percent),
            Field.Of("level", "Friction over the plant file's", level));
        _ranking.AddTo(answer, Points.Min(point => point.Stress));
        if (_ranking.Chosen is null)
        {
            answer.Warnings.Add("To find the curve's shape, record a wider range of flows while the medium stays the same." + (fit is null ? ""
                : $" Until then the entry keeps the shape of the plant file's curve, at {Figure.Of(level)} times its level."));
        }

        AddSegments(answer, (fit ?? Fits[0]).Curve);
        var restarts = new RestartFit(_survey.Restarts, _spans, fit?.Curve, _line.Medium.Gel);
        restarts.AddTo(answer);
        answer.Warnings.AddRange(Doubts(fit));
        MediaEntry.AddTo(answer, fit is null ? null : new(_line.Medium.Name, fit, WallRates(fit.Curve))
        {
            Density = Steady.Density.Mean,
            Temperature = Temperature,
            Gel = restarts.Gel,
        });
    }

    private (double Least, double Greatest) WallRates(IFlowCurve curve)
    {
        double At(RheogramPoint point) => curve.ShearRate(RabinowitschMooney.WallStress(curve, point.ShearRate));
        return (At(Points[0]), At(Points[^1]));
    }

    // Fitting the scaled curve around the running rate turns any model, a table too, into one that the entry can state.
    private FlowCurveFit? Rescaled(IFlowCurve stated, string? model)
    {
        var level = Steady.Level(stated);
        var rates = Enumerable.Range(-10, 21).Select(i => WallRates(stated).Least * double.Exp10(i / 10.0));
        var points = rates.Select(rate => new RheogramPoint(rate, level * stated.Stress(rate)))
            .Where(point => point is { ShearRate: > 0, Stress: > 0 }).ToList();
        return points.Count > 3 && double.IsFinite(level) ? new Ranking(FlowCurveFitter.ForRheogram(points).FitAll(), model).Chosen : null;
    }

    private void AddSegments(Answer answer, IFlowCurve curve)
    {
        var levels = _spans.Select((span, i) => (span.Name, Level: Steady.Level(curve, i))).ToList();
        answer.Table("segments", "Segments", levels.Select(Field[] (each) =>
            [Field.Of("segment", "Segment", each.Name), Field.Of("level", "Friction over the fit's", each.Level).Or("no data")]));
        var known = levels.Where(each => double.IsFinite(each.Level)).OrderBy(each => each.Level).ToList();
        if (known is [var least, .., var most] && (most.Level / least.Level) - 1 is > GreatestDisagreement and var excess)
        {
            answer.Warnings.Add($"Segment {most.Name} loses {Figure.Percent(excess)} more than {least.Name} for its length and bore. "
                + "One may be fouled, or a tap or the route may be wrong. Choose a sound one with --segment.");
        }
    }

    private IEnumerable<string> Doubts(FlowCurveFit? fit)
    {
        if (fit?.Law.HasYieldStress == false && _stated?.YieldStress > 0)
        {
            yield return $"A {fit.Law.Name} medium has no yield stress and no gel: with this entry the monitor would see no risk in a stop.";
        }

        if (Steady.Scatter > GreatestScatter)
        {
            yield return $"At one flow the friction varies by {Figure.Percent(Steady.Scatter)}, so the medium or the pipe changed during the recording. "
                + "Choose a healthy stretch with --from and --to.";
        }

        if (Steady.Turbulent > TimeSpan.Zero)
        {
            yield return $"{Figure.Duration(Steady.Turbulent.TotalSeconds)} of flow that may be turbulent is left out.";
        }
    }
}
