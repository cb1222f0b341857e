using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace HydroMonitor.OpcUa.Security;

/// <summary>Makes a self-signed application instance certificate (Part 6, 6.2.2).</summary>
internal static class OwnCertificate
{
    private const string ServerAuthenticationOid = "1.3.6.1.5.5.7.3.1";
    private const string ClientAuthenticationOid = "1.3.6.1.5.5.7.3.2";
    private const int ValidYears = 5;

    public static X509Certificate2 Create(RSA key, DateTimeOffset now)
    {
        var host = Dns.GetHostName() is var name && Uri.CheckHostName(name) == UriHostNameType.Dns && name.All(char.IsAscii) ? name : "localhost";
        var subject = new X500DistinguishedNameBuilder();
        subject.AddCommonName("HydroMonitor");
        subject.AddOrganizationName("HydroMonitor");
        subject.AddDomainComponent(host);
        var names = new SubjectAlternativeNameBuilder();
        names.AddUri(new Uri($"urn:{host}:hydromonitor"));
        names.AddDnsName(host);

        var request = new CertificateRequest(subject.Build(), key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var keyId = new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false);
        X509Extension[] extensions =
        [
            names.Build(),
            keyId,
            X509AuthorityKeyIdentifierExtension.CreateFromSubjectKeyIdentifier(keyId),
            X509BasicConstraintsExtension.CreateForEndEntity(critical: true),
            new X509KeyUsageExtension(
                X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.NonRepudiation | X509KeyUsageFlags.KeyEncipherment
                | X509KeyUsageFlags.DataEncipherment | X509KeyUsageFlags.KeyCertSign,
                critical: true),
            new X509EnhancedKeyUsageExtension([new Oid(ServerAuthenticationOid), new Oid(ClientAuthenticationOid)], critical: false),
        ];
        Array.ForEach(extensions, request.CertificateExtensions.Add);

        // Valid since yesterday, for the PLC whose clock is set to another zone.
        return request.CreateSelfSigned(now.AddDays(-1), now.AddYears(ValidYears));
    }
}
