using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Calibration;

/// <summary>Decides when a line learns. What has been learned changes only when an engineer asks, or a slow plug would become normal.</summary>
internal sealed class Calibrator(LineState line, Tempo tempo)
{
    private Learner? _learner;
    private Baseline? _checked;
    private bool _isIncomplete = true;

    /// <summary>From 0 to 1; null unless a whole new baseline is being learned.</summary>
    public double? Progress => line.Baseline is null || line.Memory.RelearnRequestedBy is not null ? _learner?.Progress ?? 0 : null;

    public void Relearn(string user)
    {
        line.Memory = line.Memory with { RelearnRequestedBy = user };
        _learner = null;
    }

    /// <param name="isSick">Whether a process alarm stands. Only an engineer's word makes such running healthy.</param>
    public void Update(in Tick tick, bool isSick)
    {
        if (!ReferenceEquals(_checked, line.Baseline))
        {
            (_checked, _isIncomplete) = (line.Baseline, line.Baseline is null || IsIncomplete(line.Baseline));
        }

        var requestedBy = line.Memory.RelearnRequestedBy;
        if ((requestedBy is null && (isSick || !_isIncomplete)) || !line.IsJudgeable)
        {
            return;
        }

        _learner ??= new(line.Profile.Model.Points.Length, tempo);
        _learner.Add(line, tick.Step);
        if (!_learner.IsDone)
        {
            return;
        }

        var learned = new BaselineFit(line, _learner.Blocks).Take((line.Memory.Baseline?.Version ?? 0) + 1, tick.Time, requestedBy);
        _learner = null;
        if ((requestedBy is null && line.Baseline is { } old ? Complete(old, learned) : learned) is { } baseline)
        {
            line.Memory = line.Memory with { Baseline = baseline, RelearnRequestedBy = null };
            line.AdoptBaseline();
        }
    }

    private bool IsIncomplete(Baseline baseline) =>
        (line.Profile.Model.Spans > 0 && line.Profile.Levels is null)
        || (line.Balance is not null && baseline.MeterRatio is null)
        || (line.Delivery is not null && baseline.Delivery is null)
        || (line.Suction is { HasInlet: true } && baseline.InletResistance is null)
        || (line.SuctionTaps.HasShare && baseline.MakeupShare is null);

    /// <summary>Adds the parts whose instruments are new or mended, and keeps the rest. Null if there is nothing to add.</summary>
    private Baseline? Complete(Baseline old, Baseline learned)
    {
        var route = line.Profile.Levels is null && learned.Segments.Count > 0 ? learned : old;
        var delivery = old.Delivery is null && learned.Delivery is not null ? learned : old;
        var share = old.MakeupShare is null && learned.MakeupShare is not null ? learned : old;
        var completed = route with
        {
            MeterRatio = old.MeterRatio ?? learned.MeterRatio,
            InletResistance = old.InletResistance ?? learned.InletResistance,
            Delivery = delivery.Delivery,
            Speed = delivery.Speed,
            MakeupShare = share.MakeupShare,
            LayerDrop = share.LayerDrop,
            Gate = share.Gate,
        };
        return completed == old ? null : completed with { Version = learned.Version, LearnedAt = learned.LearnedAt, RequestedBy = null };
    }
}
