using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Diagnosis;

/// <summary>Looks for one fault in one place. Its <see cref="Condition"/> adds the delays, and raises the alarm.</summary>
/// <param name="chosen">The plant file's settings; by default, the line's for this kind.</param>
internal abstract class Detector(LineState line, AlarmKind kind, Defaults defaults, AlarmOverride? chosen = null)
{
    private static readonly AlarmOverride Unchanged = new();

    public AlarmKind Kind => kind;

    public Defaults Defaults => defaults;

    public AlarmOverride Chosen { get; } = chosen ?? line.Definition.Alarms.GetValueOrDefault(kind, Unchanged);

    /// <summary>The key of its alarm, while that stands.</summary>
    public AlarmKey? Raised { get; set; }

    /// <summary>Read when the alarm is raised, and kept until it clears.</summary>
    public virtual string? Location => null;

    /// <summary>The kinds of alarm that would explain this one, likeliest first.</summary>
    public virtual ReadOnlySpan<AlarmKind> Causes => [];

    protected LineState Line => line;

    protected double Threshold => Chosen.Threshold ?? defaults.Threshold;

    /// <summary>Called once for each scan. It must not allocate.</summary>
    /// <param name="step">Seconds since the last call.</param>
    public abstract Finding Assess(double step);

    /// <summary>Called only after a finding that is present or marginal.</summary>
    public abstract Evidence Explain();

    /// <summary>Takes over an alarm of this kind that an earlier run raised, if it is this detector's.</summary>
    public virtual bool Resume(Alarm alarm) => alarm.Key.Location == Location;

    /// <summary>A figure that is not finite is left out.</summary>
    protected static Evidence Say(string text, string action, params ReadOnlySpan<(string Name, double Value)> figures) => new(text, action)
    {
        Figures = figures.ToArray().Where(figure => double.IsFinite(figure.Value)).ToDictionary(),
    };

    /// <param name="noise">The measure's standard deviation. It lifts a default threshold, never a chosen one.</param>
    /// <param name="allowance">What the measure may be wrong by just now. It holds a raise back, and never helps a clear.</param>
    protected Finding Above(double measure, double noise = 0, double allowance = 0) =>
        Compare(measure, Chosen.Threshold ?? Math.Max(defaults.Threshold, 4 * noise), allowance);

    protected Finding Compare(double measure, double threshold, double allowance = 0) =>
        measure is double.NaN or double.PositiveInfinity ? Finding.Unknown
        : measure >= threshold + allowance ? Finding.Present()
        : measure < threshold * (1 - (Chosen.Deadband ?? defaults.Deadband)) ? Finding.Absent
        : Finding.Marginal;

    protected string Show(double si, Unit own) => line.Units.For(own).Format(si);

    protected string Pressure(double pascals) => Show(pascals, line.Taps is [var tap, ..] ? tap.Tag.Unit : new("bar", Dimension.Pressure, 1e5));

    protected string Flow(double flow) => Show(flow, (line.Definition.Flow ?? line.Definition.OutletFlow)!.Unit);
}

/// <param name="Threshold">A fraction, whose meaning each kind defines.</param>
/// <param name="Deadband">A fraction of the threshold.</param>
/// <param name="OnDelay">In seconds, as is <paramref name="OffDelay"/>.</param>
internal readonly record struct Defaults(double Threshold = 0, double Deadband = 1.0 / 3, double OnDelay = 60, double OffDelay = 120);
