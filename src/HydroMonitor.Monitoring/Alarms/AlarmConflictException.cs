namespace HydroMonitor.Monitoring.Alarms;

/// <summary>A command does not fit the alarm as it now stands, most often because the user's view of it is stale.</summary>
internal sealed class AlarmConflictException(string message) : Exception(message);
