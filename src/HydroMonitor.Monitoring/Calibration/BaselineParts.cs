using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Profile;

namespace HydroMonitor.Monitoring.Calibration;

/// <summary>Which parts of a baseline serve a line's present instruments, and how the others are filled from a second baseline.</summary>
internal sealed class BaselineParts(LineState line)
{
    private readonly RouteModel _model = line.Profile.Model;

    public bool IsComplete(Baseline baseline) =>
        (_model.Spans == 0 || RouteLevels.Of(baseline, _model)?.Points.Count == _model.Points.Length)
        && (line.Balance is null || baseline.MeterRatio is not null)
        && (line.Delivery is null || HasDelivery(baseline))
        && (line.Suction is not { HasInlet: true } || baseline.InletResistance is not null)
        && (!line.SuctionTaps.HasShare || HasShare(baseline));

    /// <summary>Equal to <paramref name="kept"/> where <paramref name="other"/> has nothing to add.</summary>
    public Baseline Fill(Baseline kept, Baseline other)
    {
        var delivery = !HasDelivery(kept) && HasDelivery(other) ? other : kept;
        var share = !HasShare(kept) && HasShare(other) ? other : kept;
        return FillRoute(kept, other) with
        {
            MeterRatio = kept.MeterRatio ?? other.MeterRatio,
            InletResistance = kept.InletResistance ?? other.InletResistance,
            Delivery = delivery.Delivery,
            Speed = delivery.Speed,
            MakeupShare = share.MakeupShare,
            LayerDrop = share.LayerDrop,
            Gate = share.Gate,
        };
    }

    private bool HasDelivery(Baseline baseline) => line.Delivery?.CanUse(baseline) == true;

    private bool HasShare(Baseline baseline) =>
        baseline.MakeupShare is not null && (baseline.Gate is not null || !line.SuctionTaps.HasGate);

    private Baseline FillRoute(Baseline kept, Baseline other) => (RouteLevels.Of(kept, _model), RouteLevels.Of(other, _model)) switch
    {
        (null, not null) => other,
        ({ } coarse, { } fine) when other.Version > kept.Version && coarse.Points.ToHashSet().IsProperSubsetOf(fine.Points) =>
            kept with { Segments = Divide(kept, coarse, fine) },
        _ => kept,
    };

    /// <summary>A new tap only shares out the loss that was learned around it, so fouling since then does not become normal.</summary>
    private List<SegmentBaseline> Divide(Baseline kept, RouteLevels coarse, RouteLevels fine)
    {
        var losses = _model.LossesAt(kept);
        double Friction(RouteLevels levels, int from, int to) =>
            Enumerable.Range(from, to - from).Sum(span => losses[span].Friction * levels.Level(span, levels.Departure(kept.Flows!.Mean)));

        return [.. fine.Points.Zip(fine.Points.Skip(1), (from, to) =>
        {
            var start = coarse.Points.LastOrDefault(point => point <= from, -1);
            var end = coarse.Points.FirstOrDefault(point => point >= to, -1);
            var scale = start >= 0 && end >= 0 ? (Friction(coarse, start, end) / Friction(fine, start, end)).OrNull() : null;
            var friction = Friction(fine, from, to) * (scale ?? 1);
            var level = _model.Medium is null ? friction : friction / losses[from..to].Sum(loss => loss.Friction);
            return new SegmentBaseline(_model.NameOf(from, to), level, fine.Noise(from))
            {
                Drop = friction + losses[from..to].Sum(loss => loss.StaticHead),
                Slope = (scale is null ? fine : coarse).Slope(from),
            };
        })];
    }
}
