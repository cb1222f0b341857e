using System.Security.Cryptography.X509Certificates;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Security;

namespace HydroMonitor.Worker.Sources;

/// <summary>Raises a <c>system</c> alarm while a certificate that a source's session rests on is about to expire.</summary>
internal sealed class ExpiryWatch(SourceDefinition source, CertificateStore store, SystemAlarms alarms, TimeProvider time)
{
    /// <summary>The alarm's location is this, and then the source's name.</summary>
    public const string LocationPrefix = "certificate:";

    private static readonly TimeSpan Notice = TimeSpan.FromDays(30);

    private (bool IsKnown, Evidence? Warning) _reported;

    /// <summary>About the certificate that expires first, if that is soon.</summary>
    public static Evidence? Warning(Session session, SourceDefinition source, CertificateStore store, DateTimeOffset now)
    {
        var first = session.ServerChain.Append(session.OwnCertificate).OfType<X509Certificate2>().MinBy(Certificates.ValidUntil);
        if (first is null || first.ValidUntil() - now > Notice)
        {
            return null;
        }

        var expires = $"expires on {Certificates.Day(first.ValidUntil())}. From then on the source {source.Name} cannot connect.";
        return ReferenceEquals(first, session.OwnCertificate)
            ? new Evidence($"HydroMonitor's own certificate {expires}", $"Run: {store.Command("renew")}")
            : new Evidence(
                $"The certificate \"{first.Name()}\" {expires}",
                $"Give the server a new certificate, then run: {store.TrustCommand(source.Endpoint.OriginalString)}");
    }

    public void Check(Session session)
    {
        var warning = Warning(session, source, store, time.GetUtcNow());
        if (_reported == (true, warning))
        {
            return;
        }

        _reported = (true, warning);
        var part = LocationPrefix + source.Name;
        if (warning is null)
        {
            alarms.Clear(part);
        }
        else
        {
            alarms.Raise(part, Priority.Low, warning);
        }
    }
}
