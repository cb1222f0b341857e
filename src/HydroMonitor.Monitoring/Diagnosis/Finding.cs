using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Diagnosis;

/// <summary>What a detector makes of one scan.</summary>
internal readonly record struct Finding(Verdict Verdict, Priority Priority = Priority.Medium)
{
    /// <summary>Bad input neither raises nor clears.</summary>
    public static Finding Unknown => new(Verdict.Unknown);

    public static Finding Absent => new(Verdict.Absent);

    public static Finding Marginal => new(Verdict.Marginal);

    public static Finding Present(Priority priority = Priority.Medium) => new(Verdict.Present, priority);

    public Finding At(Priority priority) => this with { Priority = priority };

    /// <summary>For evidence that can show a fault, but is too partial to show that it has gone.</summary>
    public Finding CannotClearIf(bool isPartial) => isPartial && Verdict == Verdict.Absent ? Unknown : this;
}

internal enum Verdict
{
    Unknown,
    Absent,

    /// <summary>Too little to raise, and too much to clear.</summary>
    Marginal,
    Present,
}
