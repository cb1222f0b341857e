using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Calibration;

/// <summary>Decides when a line learns. What has been learned changes only when an engineer asks, or a slow plug would become normal.</summary>
internal sealed class Calibrator(LineState line)
{
    private readonly BaselineParts _parts = new(line);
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
            (_checked, _isIncomplete) = (line.Baseline, line.Baseline is null || !_parts.IsComplete(line.Baseline));
        }

        var requestedBy = line.Memory.RelearnRequestedBy;
        if ((requestedBy is null && (isSick || !_isIncomplete)) || !line.IsJudgeable)
        {
            return;
        }

        _learner ??= new(line.Profile.Model.Points.Length, line.Tempo);
        _learner.Add(line, tick.Step);
        if (!_learner.IsDone)
        {
            return;
        }

        var learned = new BaselineFit(line, _learner.Blocks).Take((line.Memory.Baseline?.Version ?? 0) + 1, tick.Time, requestedBy);
        _learner = null;
        if ((line.Baseline is { } old ? Merge(old, learned) : learned) is { } baseline)
        {
            line.Memory = line.Memory with { Baseline = baseline, RelearnRequestedBy = null };
            line.AdoptBaseline();
        }
    }

    /// <summary>A requested baseline replaces each part that it learned; any other only adds parts. Null if it adds none.</summary>
    private Baseline? Merge(Baseline old, Baseline learned)
    {
        var merged = learned.RequestedBy is null ? _parts.Fill(old, learned) : _parts.Fill(learned, old);
        return merged == old
            ? null
            : merged with { Version = learned.Version, LearnedAt = learned.LearnedAt, RequestedBy = learned.RequestedBy };
    }
}
