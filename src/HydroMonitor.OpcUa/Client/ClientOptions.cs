using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.OpcUa.Client;

internal sealed record ClientOptions(UaEndpoint Endpoint)
{
    public SecurityMode Mode { get; init; } = SecurityMode.SignAndEncrypt;

    /// <summary>Null takes the strongest that the server offers.</summary>
    public SecurityPolicy? Policy { get; init; }

    /// <summary>Null logs in anonymously.</summary>
    public UserLogin? User { get; init; }

    /// <summary>Needed unless the mode is None and the login anonymous.</summary>
    public CertificateStore? Certificates { get; init; }

    /// <summary>The deadline of each call.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    public TimeProvider Time { get; init; } = TimeProvider.System;
}

internal sealed record UserLogin(string Name, string Password)
{
    /// <summary>Keeps the password out of logs.</summary>
    public override string ToString() => Name;
}
