using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;
using HydroMonitor.Storage.Local;

namespace HydroMonitor.Worker.Sources;

/// <summary>Translates between the plant file's terms and the protocol's.</summary>
internal static class OpcUaTranslation
{
    public static CertificateStore Certificates(this DataFolder data, TimeProvider time) =>
        new(data.PathOf("certificates"), time, commandOptions: $" --data \"{data.Path}\"");

    /// <param name="certificates">Called only where the source needs them.</param>
    /// <exception cref="Monitoring.BadInputException">The password is missing.</exception>
    public static ClientOptions ToClientOptions(this SourceDefinition source, Func<CertificateStore> certificates, TimeProvider time) =>
        new(UaEndpoint.Parse(source.Endpoint.OriginalString))
        {
            Mode = source.Security switch
            {
                SourceSecurity.None => SecurityMode.None,
                SourceSecurity.Sign => SecurityMode.Sign,
                _ => SecurityMode.SignAndEncrypt,
            },
            Policy = source.Policy is null ? null : SecurityPolicy.All.Single(policy => policy.Name == source.Policy),
            User = source.Login is { } login ? new UserLogin(login.User, login.Password.Reveal()) : null,
            Certificates = source is { Security: SourceSecurity.None, Login: null } ? null : certificates(),
            Timeout = source.Timeout,
            Time = time,
        };

    /// <summary>A namespace that the server lacks gives the null node, which it then reports as unknown like any other.</summary>
    public static ReadItem Locate(this Session session, TagAddress address) =>
        new(session.Resolve(NodeAddress.Parse(address.Node)) ?? default, address.Element);

    public static Reading ToReading(this NumericValue raw, double scale, double offset) =>
        (raw.Value * scale) + offset is var value && double.IsFinite(value)
            ? new Reading(value, raw.Status.IsGood() ? Quality.Good : Quality.Uncertain)
            : Reading.Missing;
}
