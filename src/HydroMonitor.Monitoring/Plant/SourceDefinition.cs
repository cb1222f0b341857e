namespace HydroMonitor.Monitoring.Plant;

/// <summary>An OPC UA server that tags are read from.</summary>
internal sealed record SourceDefinition
{
    /// <summary>Short enough that an attempt which hangs is over, and the next one through, within 5 s of a server's return.</summary>
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(4);

    public required string Name { get; init; }

    public required Uri Endpoint { get; init; }

    public SourceSecurity Security { get; init; } = SourceSecurity.SignAndEncrypt;

    /// <summary>The name of a security policy. Null takes the strongest that the server offers.</summary>
    public string? Policy { get; init; }

    /// <summary>Null logs in anonymously.</summary>
    public SourceLogin? Login { get; init; }

    public SourceMode Mode { get; init; }

    /// <summary>The deadline of each call to the server.</summary>
    public TimeSpan Timeout { get; init; } = DefaultTimeout;
}

internal sealed record SourceLogin(string User, Secret Password);

internal enum SourceSecurity
{
    None,
    Sign,
    SignAndEncrypt,
}

internal enum SourceMode
{
    Poll,
    Subscribe,
}
