namespace HydroMonitor;

internal static class EnvironmentVariable
{
    /// <summary>An empty one counts as not set: that is how a compose file passes on a value that nobody gave.</summary>
    public static string? Find(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? text : null;
}
