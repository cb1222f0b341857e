using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Api;

/// <summary>The certificate that HTTPS is served with.</summary>
/// <param name="Certificate">PEM, with any chain after it; or PKCS #12.</param>
/// <param name="Key">PEM, where the certificate's file does not hold it.</param>
internal sealed record HttpsFiles(string? Certificate, string? Key)
{
    private const string PasswordVariable = "HYDROMONITOR_HTTPS_PASSWORD";
    private const int MaxBytes = 1 << 20;

    /// <summary>What is not given comes from the environment.</summary>
    public static HttpsFiles Of(string? certificate = null, string? key = null) =>
        new(certificate ?? EnvironmentVariable.Find("HYDROMONITOR_HTTPS_CERTIFICATE"), key ?? EnvironmentVariable.Find("HYDROMONITOR_HTTPS_KEY"));

    public HttpsIdentity Load()
    {
        var path = Certificate ?? throw new BadInputException(
            "An https:// address needs a certificate. Give --https-certificate FILE, or set HYDROMONITOR_HTTPS_CERTIFICATE.");
        try
        {
            var all = new FileInfo(path).Length > MaxBytes ? throw new CryptographicException("The file is too large to be one.")
                : File.ReadAllText(path).Contains("-----BEGIN", StringComparison.Ordinal) ? ReadPem(path)
                : X509CertificateLoader.LoadPkcs12CollectionFromFile(path, EnvironmentVariable.Find(PasswordVariable));
            var own = all.FirstOrDefault(certificate => certificate.HasPrivateKey) ?? throw new CryptographicException("It has no private key.");
            return new(own, [.. all.Where(certificate => certificate.Thumbprint != own.Thumbprint)]);
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"{path} cannot serve as the HTTPS certificate. {error.Message} It is PEM or PKCS #12; a separate key goes in --https-key, "
                + $"and a password in {PasswordVariable}.",
                error);
        }
    }

    private X509Certificate2Collection ReadPem(string path)
    {
        using var own = EnvironmentVariable.Find(PasswordVariable) is { } password
            ? X509Certificate2.CreateFromEncryptedPemFile(path, password, Key)
            : X509Certificate2.CreateFromPemFile(path, Key);

        // Windows serves TLS only with a key that was loaded from PKCS #12.
        X509Certificate2Collection all = [X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null)];
        all.ImportFromPemFile(path);
        return all;
    }
}

internal sealed record HttpsIdentity(X509Certificate2 Own, X509Certificate2Collection Chain);
