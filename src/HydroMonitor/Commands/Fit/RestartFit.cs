using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Numerics;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Restart;

namespace HydroMonitor.Commands.Fit;

/// <summary>The gel that a recording's restarts imply, against the flow curve of the running line.</summary>
internal sealed class RestartFit
{
    private const double GreatestFactor = 1000;

    private readonly List<(ObservedRestart Restart, double Factor)> _restarts;
    private readonly GelFit? _fit;
    private readonly Gel _stated;

    /// <param name="curve">Null where the running line gave none.</param>
    public RestartFit(IEnumerable<ObservedRestart> restarts, IReadOnlyList<MeasuredSpan> spans, IFlowCurve? curve, Gel stated)
    {
        double Peak(ObservedRestart restart) =>
            curve is { YieldStress: > 0 } ? restart.Samples.Max(sample => Factor(sample, spans, curve)) : double.NaN;

        _restarts = [.. restarts.Select(restart => (restart, Peak(restart)))];
        var fit = GelFit.Of(_restarts.Select(each => new GelObservation(each.Restart.Rest, each.Factor)), stated);

        // With no gel in the plant file there is no time constant to keep, and the factor alone would be a guess.
        _fit = fit?.TimeConstantError is null && stated == Gel.None ? null : fit;
        _stated = stated;
    }

    public Gel Gel => _fit?.Gel ?? _stated;

    public void AddTo(Answer answer)
    {
        answer.Add(
            Field.Of("gel_ultimate_factor", "Gel's ultimate factor", _fit?.Gel.UltimateFactor),
            Field.Of("gel_ultimate_factor_error", "  its standard error", _fit?.UltimateFactorError),
            Field.Of("gel_time_constant_s", "Gel's time constant", _fit?.TimeConstantError is null ? null : Gel.TimeConstant.TotalSeconds, Shown.Hours),
            Field.Of("gel_time_constant_error_s", "  its standard error", _fit?.TimeConstantError?.TotalSeconds, Shown.Hours));
        answer.Table("restarts", "Restarts", _restarts.Select(Field[] (each) =>
        [
            Field.Of("time", "Time", Files.Text.Printable.Time(each.Restart.Time)),
            Field.Of("stopped_s", "Stopped for", each.Restart.Rest.TotalSeconds, Shown.Hours),
            Field.Of("gel_factor", "Gel factor", each.Factor),
        ]));
        var kept = _stated == Gel.None ? "" : " The plant file's is kept.";
        if (_fit is null)
        {
            answer.Warnings.Add("The data cannot determine the gel: " + _restarts switch
            {
                [] => "the recording holds no whole stop and restart.",
                _ when _restarts.TrueForAll(each => double.IsNaN(each.Factor)) =>
                    "it needs a yield stress, and good pressures at a restart.",
                _ => "the stops are too few, too short or too alike.",
            } + kept);
        }
        else if (_fit.TimeConstantError is null)
        {
            answer.Warnings.Add(
                $"The data cannot determine the gel's time constant: that needs three stops, from much shorter than it to longer.{kept}");
        }
    }

    // The multiple of the yield stress at which the spans together lose what they did. The line may be moving already at the peak.
    private static double Factor(LineSample sample, IReadOnlyList<MeasuredSpan> spans, IFlowCurve curve)
    {
        double Excess(double factor) => spans
            .Select((span, i) => (GelledWallStress(curve, factor, span.Bore, sample.Flow) - sample.WallStresses[i]) * span.Length / span.Bore).Sum();

        return Excess(GreatestFactor) > 0 ? Roots.Between(1e-3, GreatestFactor, Excess) : double.NaN;
    }

    // That of the curve's Bingham equivalent, with its yield stress raised. Only the product η·8V/D counts, so it stands as η at a rate of one.
    private static double GelledWallStress(IFlowCurve curve, double factor, double bore, double flow)
    {
        var fresh = RabinowitschMooney.WallStress(curve, Buckingham.NominalShearRate(bore, Math.Max(0, flow)));
        return Buckingham.WallStress(new(factor * curve.YieldStress, Buckingham.ViscousStress(curve.YieldStress, fresh)), nominalShearRate: 1);
    }
}
