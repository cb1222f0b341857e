using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Plant;

/// <summary>What a line may write to its PLC. No output has two uses in a plant.</summary>
internal sealed record ProtectionDefinition(
    ProtectionMode Mode, IReadOnlyList<TripDefinition> Trips, IReadOnlyList<PublishedSignal> Published, TagDefinition? Heartbeat);

internal enum ProtectionMode
{
    Off,

    /// <summary>Nothing is written; what would have been is recorded.</summary>
    Advisory,
    Armed,
}

/// <summary>An output that a finding drives from <paramref name="Normal"/> to <paramref name="Tripped"/>.</summary>
/// <param name="Priority">The lowest at which the alarm trips it.</param>
/// <param name="Places">The alarm locations that it answers to; null for any.</param>
internal sealed record TripDefinition(
    TagDefinition Output, IReadOnlyList<AlarmKind> When, Priority Priority, IReadOnlySet<string>? Places, double Tripped, double Normal)
{
    /// <summary>What operators have done with the alarm plays no part: hiding it does not disarm the trip.</summary>
    public bool IsCalledForBy(Alarm alarm) =>
        alarm.IsPresent && alarm.Priority >= Priority && When.Contains(alarm.Key.Kind) && (Places?.Contains(alarm.Key.Location ?? "") ?? true);
}

/// <param name="Unknown">What to write while the signal is unknown; null leaves the last value standing.</param>
internal sealed record PublishedSignal(TagDefinition Output, string Signal, double? Unknown);
