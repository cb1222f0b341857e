using HydroMonitor.Monitoring;

namespace HydroMonitor.Storage.History;

/// <summary>The database answers, but this program must not write to it. Unlike an outage, this stops a service from starting.</summary>
internal sealed class HistoryRefusedException(string message) : OperationFailedException(message);
