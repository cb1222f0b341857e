using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa;

/// <summary>Every failure of the protocol, of the link or of trust. The message is written for a plant engineer.</summary>
internal sealed class UaException(StatusCode status, string message, Exception? cause = null) : Exception(message, cause)
{
    public StatusCode Status { get; } = status;

    public static UaException Malformed(string what) => new(StatusCode.BadDecodingError, $"A message is malformed: {what}.");

    public static UaException Insecure(string what) => new(StatusCode.BadSecurityChecksFailed, $"A security check failed: {what}.");

    /// <summary>The other side said no, perhaps with a reason of its own.</summary>
    public static UaException Refused(StatusCode status, string what, string? reason = null) =>
        new(status, $"The server refused {what}: {status.Describe()}{(string.IsNullOrEmpty(reason) ? "" : $", \"{PeerText.Printable(reason)}\"")}.");
}
