using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Plant;

/// <summary>A line's own settings for one kind of alarm. Null keeps the default.</summary>
/// <param name="Threshold">A fraction, whose meaning each kind defines.</param>
/// <param name="Deadband">How far back inside the threshold the measure must come to clear, as a fraction of the threshold.</param>
internal sealed record AlarmOverride(
    bool Enabled = true,
    double? Threshold = null,
    double? Deadband = null,
    TimeSpan? OnDelay = null,
    TimeSpan? OffDelay = null,
    Priority? Priority = null);

/// <summary>A plain high or low alarm on one tag.</summary>
internal sealed record LimitDefinition(TagDefinition Tag, double? Low, double? High, double? Deadband, AlarmOverride Settings);
