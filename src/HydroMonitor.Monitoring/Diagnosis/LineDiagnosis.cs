using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Diagnosis;

/// <summary>Runs a line's detectors, and files each consequence under its cause so that one fault calls once.</summary>
internal sealed class LineDiagnosis(LineState line, AlarmManager alarms, Func<IReadOnlyList<InputValue>> snapshot)
{
    private readonly Condition[] _conditions =
        [.. DetectorRegistry.For(line).Where(detector => detector.Chosen.Enabled).Select(detector => new Condition(detector, line.Tempo))];

    private readonly double _patience = line.Tempo.Of(60, leastScans: 6);

    /// <summary>Whether a fault of the process stands, or is about to, that would spoil a baseline.</summary>
    public bool IsSick { get; private set; }

    /// <summary>Takes over an alarm that an earlier run raised; false if nothing here looks for it any more.</summary>
    public bool Resume(Alarm alarm)
    {
        var owner = Array.Find(_conditions, condition => condition.Detector.Kind == alarm.Key.Kind && !condition.IsRaised && condition.Detector.Resume(alarm));
        owner?.Resume(alarm);
        return owner is not null;
    }

    public void Evaluate(double step)
    {
        IsSick = false;
        foreach (var condition in _conditions)
        {
            var detector = condition.Detector;
            switch (condition.Advance(step, mayClear: !line.Instruments.IsBridging))
            {
                case Step.Raise when !AwaitsCause(condition):
                    detector.Raised = new(line.Definition.Name, detector.Kind, detector.Location);
                    condition.Cause = FindCause(condition, candidate => candidate.IsRaised);
                    Report(condition, snapshot());
                    break;
                case Step.Update:
                    Report(condition, []);
                    break;
                case Step.Clear:
                    alarms.Clear(detector.Raised!.Value);
                    (detector.Raised, condition.Cause) = (null, null);
                    break;
                default:
                    break;
            }

            IsSick |= (condition.IsRaised || condition.IsPending) && SpoilsLearning(detector.Kind);
        }
    }

    private static bool SpoilsLearning(AlarmKind kind) =>
        kind is not (AlarmKind.InstrumentFault or AlarmKind.Limit or AlarmKind.RestartRisk or AlarmKind.MediumOutOfSpec);

    // Nothing is hidden under an alarm that is less urgent than itself.
    private static bool Explains(Condition cause, Condition consequence) =>
        cause.Priority >= consequence.Priority && cause.Cause != consequence && consequence.Detector.Causes.Contains(cause.Detector.Kind);

    private bool AwaitsCause(Condition condition) =>
        condition.Detector.Kind != AlarmKind.Overpressure
        && condition.Overdue < _patience
        && FindCause(condition, candidate => candidate.IsRaised) is null
        && FindCause(condition, candidate => candidate is { IsPending: true, Overdue: < 0 }) is not null;

    private Condition? FindCause(Condition consequence, Predicate<Condition> qualifies)
    {
        foreach (var kind in consequence.Detector.Causes)
        {
            if (Array.Find(_conditions, cause => cause.Detector.Kind == kind && qualifies(cause) && Explains(cause, consequence)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private void Report(Condition condition, IReadOnlyList<InputValue> inputs)
    {
        var key = condition.Detector.Raised!.Value;

        // After a restart the cause is known only to the alarm.
        var blamed = alarms.FindPresent(key)?.Cause;
        condition.Cause ??= blamed is null ? null : Array.Find(_conditions, cause => cause.Detector.Raised == blamed);
        if (condition.Cause is { } cause && !(cause.IsRaised && Explains(cause, condition)))
        {
            condition.Cause = null;
        }

        alarms.Report(new(key, condition.Priority, condition.Detector.Explain()) { Inputs = inputs, Cause = condition.Cause?.Detector.Raised });
    }
}
