namespace HydroMonitor.Monitoring;

/// <summary>Something the user gave cannot be used. The message names the cause; the program prints it and exits with 2.</summary>
internal class BadInputException(string message, Exception? inner = null) : Exception(message, inner);
