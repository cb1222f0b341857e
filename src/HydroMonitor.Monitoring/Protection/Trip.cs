using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Protection;

/// <summary>One occasion on which a finding drove an output.</summary>
/// <param name="Node">Where the output is in the plant, by which a latch is known again if its tag is renamed.</param>
/// <param name="IsLatched">It tripped while armed, so only a person ends it. An advisory trip ends with its finding.</param>
internal sealed record Trip(long Id, string Line, string Output, string Node, DateTimeOffset Since, long AlarmId, string Reason, bool IsLatched);

/// <summary>A person's leave for an output to stay released, for a time, under the alarms that they saw.</summary>
/// <param name="Ends">In monotonic time; <paramref name="Until"/> is only its label.</param>
internal sealed record TripOverride(TimeSpan Ends, DateTimeOffset Until, long LastAlarmId, Priority Priority)
{
    public bool Covers(Alarm alarm) => alarm.Id <= LastAlarmId && alarm.Priority <= Priority;
}

/// <summary>A reset that the trip's present state does not allow.</summary>
internal sealed class ResetRefusedException(string message) : Exception(message);
