using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Diagnosis;

/// <summary>Times one detector's findings, and says when its alarm is to be raised, brought up to date or cleared.</summary>
internal sealed class Condition(Detector detector, Tempo tempo)
{
    private readonly double _onDelay = detector.Chosen.OnDelay?.TotalSeconds ?? tempo.Of(detector.Defaults.OnDelay, leastScans: 3);
    private readonly double _offDelay = detector.Chosen.OffDelay?.TotalSeconds ?? tempo.Of(detector.Defaults.OffDelay, leastScans: 6);
    private readonly double _escalationDelay = tempo.Of(Math.Min(15, detector.Defaults.OnDelay), leastScans: 2);
    private readonly double _refresh = tempo.Of(15, leastScans: 3);
    private double _presentFor;
    private double _absentFor;
    private double _worseFor;
    private double _sinceReport;

    public Detector Detector => detector;

    public bool IsRaised => detector.Raised is not null;

    /// <summary>On its way to being raised.</summary>
    public bool IsPending => !IsRaised && _presentFor > 0;

    /// <summary>For how many seconds it has been due to be raised.</summary>
    public double Overdue => _presentFor - _onDelay;

    /// <summary>It only rises while the alarm stands: a plug that pauses has not become less of a plug.</summary>
    public Priority Priority { get; private set; }

    public Condition? Cause { get; set; }

    public void Resume(Alarm alarm) => (detector.Raised, Priority) = (alarm.Key, alarm.Priority);

    /// <param name="mayClear">False while some input is only being carried through a dropout.</param>
    public Step Advance(double step, bool mayClear)
    {
        var finding = detector.Assess(step);
        var priority = detector.Chosen.Priority ?? finding.Priority;
        if (IsRaised)
        {
            return WhileRaised(finding.Verdict, priority, step, mayClear);
        }

        _presentFor = finding.Verdict switch
        {
            Verdict.Present => _presentFor + step,
            Verdict.Marginal => Math.Max(0, _presentFor - step),
            Verdict.Unknown => Math.Max(0, _presentFor - (step / 4)),
            _ => 0,
        };
        (Priority, _absentFor, _worseFor, _sinceReport) = (priority, 0, 0, 0);
        return finding.Verdict == Verdict.Present && _presentFor >= _onDelay ? Step.Raise : Step.None;
    }

    private Step WhileRaised(Verdict verdict, Priority priority, double step, bool mayClear)
    {
        _presentFor = 0;
        if (verdict == Verdict.Unknown || (verdict == Verdict.Absent && !mayClear))
        {
            return Step.None;
        }

        if (verdict == Verdict.Absent)
        {
            // A consequence goes with its cause, or it would call the operator for the rest of its own delay.
            return (_absentFor += step) >= _offDelay || Cause is { IsRaised: false } ? Step.Clear : Step.None;
        }

        _absentFor = 0;
        _worseFor = verdict == Verdict.Present && priority > Priority ? _worseFor + step : 0;
        if (_worseFor >= _escalationDelay)
        {
            (Priority, _worseFor) = (priority, 0);
        }
        else if ((_sinceReport += step) < _refresh)
        {
            return Step.None;
        }

        _sinceReport = 0;
        return Step.Update;
    }
}

internal enum Step
{
    None,
    Raise,
    Update,
    Clear,
}
