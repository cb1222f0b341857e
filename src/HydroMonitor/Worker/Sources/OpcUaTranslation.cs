using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;
using HydroMonitor.Storage.Local;

namespace HydroMonitor.Worker.Sources;

/// <summary>Translates between the plant file's terms and the protocol's.</summary>
internal static class OpcUaTranslation
{
    private const int MaxNamespacesShown = 20;

    public static CertificateStore Certificates(this DataFolder data, TimeProvider time) => new(data.PathOf("certificates"), data.Path, time);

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

    /// <summary>Why a tag's value is not good, and what to do where the plant file can mend it.</summary>
    public static string Explain(this Session session, TagAddress address, StatusCode status)
    {
        var node = NodeAddress.Parse(address.Node);
        if (session.Resolve(node) is null)
        {
            return session.LacksNamespace(node);
        }

        return status switch
        {
            StatusCode.Good => "With its scale and offset, the value is not finite.",
            StatusCode.BadNodeIdUnknown or StatusCode.BadNodeIdInvalid => $"{status.Describe()}. 'hydromonitor browse' lists those that it has.",
            StatusCode.BadTypeMismatch when address.Element is null => $"{status.Describe()}. If it is an array, give the tag an 'element'.",
            StatusCode.BadUserAccessDenied or StatusCode.BadNotReadable => $"{status.Describe()}. Let this login read the node, on the server.",
            _ => $"{status.Describe()}.",
        };
    }

    public static string LacksNamespace(this Session session, NodeAddress node) =>
        $"The server has no namespace {PeerText.Printable(node.NamespaceUri)}. "
        + $"It has: {string.Join(", ", session.Namespaces.Skip(1).Take(MaxNamespacesShown).Select(PeerText.Printable))}.";

    public static Quality ToQuality(this StatusCode status) => status.IsGood() ? Quality.Good : status.IsBad() ? Quality.Bad : Quality.Uncertain;

    public static Reading ToReading(this NumericValue raw, double scale, double offset) =>
        (raw.Value * scale) + offset is var value && double.IsFinite(value) ? new Reading(value, raw.Status.ToQuality()) : Reading.Missing;
}
