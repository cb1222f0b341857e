using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace HydroMonitor.TestSupport.OpcUa;

/// <summary>A certificate for a test's server or authority, with the ones that issued it.</summary>
public sealed record TestCertificate(X509Certificate2 Certificate, RSA Key, TestCertificate? Issuer)
{
    // Keys are slow to make, so certificates with the same name and size share one.
    private static readonly ConcurrentDictionary<(string Name, int Bits), Lazy<RSA>> Keys = new();

    /// <summary>A server that presents this certificate and its issuers'.</summary>
    public PlcOptions Plc => new() { Certificate = Chain, Key = Key.ExportPkcs8PrivateKeyPem() };

    private string Chain => $"{Certificate.ExportCertificatePem()}\n{Issuer?.Chain}";

    public static TestCertificate Authority(string name, TestCertificate? issuer = null, int daysLeft = 3650) => Create(
        name,
        2048,
        issuer,
        daysLeft,
        X509BasicConstraintsExtension.CreateForCertificateAuthority(),
        new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign | X509KeyUsageFlags.CrlSign, critical: true));

    public static TestCertificate Server(
        TestCertificate? issuer = null, int daysLeft = 365, int keyBits = 2048, string address = "127.0.0.1", string uri = "urn:test-plc")
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddUri(new Uri(uri));
        names.AddIpAddress(IPAddress.Parse(address));
        const X509KeyUsageFlags Usage = X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.NonRepudiation
            | X509KeyUsageFlags.KeyEncipherment | X509KeyUsageFlags.DataEncipherment;
        return Create("Test PLC", keyBits, issuer, daysLeft, names.Build(), new X509KeyUsageExtension(Usage, critical: true));
    }

    /// <summary>This authority's revocation list, in DER.</summary>
    public byte[] Revoke(TestCertificate revoked)
    {
        var list = new CertificateRevocationListBuilder();
        list.AddEntry(revoked.Certificate);
        return list.Build(
            Certificate.CopyWithPrivateKey(Key), 1, TimeProvider.System.GetUtcNow().AddDays(30), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
    }

    private static TestCertificate Create(string name, int keyBits, TestCertificate? issuer, int daysLeft, params X509Extension[] extensions)
    {
        var key = Keys.GetOrAdd((name, keyBits), _ => new Lazy<RSA>(() => RSA.Create(keyBits))).Value;
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        Array.ForEach(extensions, request.CertificateExtensions.Add);
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        var now = TimeProvider.System.GetUtcNow();
        var certificate = request.Create(
            issuer?.Certificate.SubjectName ?? request.SubjectName,
            X509SignatureGenerator.CreateForRSA(issuer?.Key ?? key, RSASignaturePadding.Pkcs1),
            now.AddYears(-1),
            now.AddDays(daysLeft),
            [1, .. RandomNumberGenerator.GetBytes(8)]);
        return new TestCertificate(certificate, key, issuer);
    }
}
