namespace HydroMonitor.Monitoring;

/// <summary>A foreseen failure that is not the input's fault. The program prints the message alone and exits with 1.</summary>
internal class OperationFailedException(string message, Exception? inner = null) : Exception(message, inner);
