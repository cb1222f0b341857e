using System.Formats.Asn1;
using System.Globalization;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Security;

/// <summary>Reads certificates, and the fields of them that OPC UA and people care about.</summary>
internal static class Certificates
{
    private const int MaxChainLength = 10;
    private const int MaxFileSize = 4 << 20;
    private const string SubjectAlternativeNameOid = "2.5.29.17";
    private static readonly Asn1Tag UriTag = new(TagClass.ContextSpecific, 6);

    /// <summary>A server sends its own certificate in DER, and may append those of its issuers.</summary>
    public static List<X509Certificate2> ParseChain(ReadOnlySpan<byte> der)
    {
        var chain = new List<X509Certificate2>();
        try
        {
            do
            {
                AsnDecoder.ReadEncodedValue(der, AsnEncodingRules.BER, out _, out _, out var length);
                chain.Add(X509CertificateLoader.LoadCertificate(der[..length]));
                der = der[length..];
            }
            while (!der.IsEmpty && chain.Count < MaxChainLength);
        }
        catch (Exception e) when (e is AsnContentException or CryptographicException)
        {
            throw new UaException(StatusCode.BadCertificateInvalid, "The certificate is missing or is not an X.509 certificate.", e);
        }

        return chain;
    }

    /// <summary>Every certificate in a DER or PEM file.</summary>
    public static List<X509Certificate2> ReadFile(string path) => [.. DerBlocks(path, "CERTIFICATE").SelectMany(der => ParseChain(der))];

    /// <summary>The blocks with this label if the file is PEM, or else the whole file.</summary>
    public static List<byte[]> DerBlocks(string path, string label)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        var bytes = file.ReadBytes(MaxFileSize + 1);
        if (bytes.Length > MaxFileSize)
        {
            throw new CryptographicException($"it is larger than the limit of {MaxFileSize >> 20} MiB");
        }

        var blocks = new List<byte[]>();
        using var decoder = new StreamReader(new MemoryStream(bytes)); // It knows the byte order marks that Windows writes.
        var text = decoder.ReadToEnd().AsSpan();
        for (; PemEncoding.TryFind(text, out var pem); text = text[pem.Location.End..])
        {
            if (text[pem.Label].SequenceEqual(label))
            {
                blocks.Add(Convert.FromBase64String(text[pem.Base64Data].ToString()));
            }
        }

        return blocks.Count > 0 ? blocks : [bytes];
    }

    public static string Name(this X509Certificate2 certificate) =>
        PeerText.Printable(certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: false));

    public static bool IsSame(this X509Certificate2 certificate, X509Certificate2 other) =>
        certificate.RawDataMemory.Span.SequenceEqual(other.RawDataMemory.Span);

    /// <summary>Takes SHA-1 or SHA-256, in either case, and with the separators that other tools put in.</summary>
    public static bool HasThumbprint(this X509Certificate2 certificate, string thumbprint) =>
        string.Concat(thumbprint.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant() is var digits
        && (digits == certificate.Thumbprint || digits == certificate.GetCertHashString(HashAlgorithmName.SHA256));

    public static DateTimeOffset ValidFrom(this X509Certificate2 certificate) => certificate.NotBefore.ToUniversalTime();

    public static DateTimeOffset ValidUntil(this X509Certificate2 certificate) => certificate.NotAfter.ToUniversalTime();

    public static string Day(DateTimeOffset time) => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static bool IsAuthority(this X509Certificate2 certificate) =>
        certificate.Extensions.OfType<X509BasicConstraintsExtension>().Any(constraints => constraints.CertificateAuthority);

    /// <summary>The URI among the subject's alternative names, which is the application's identity in OPC UA.</summary>
    public static string? ApplicationUri(this X509Certificate2 certificate)
    {
        if (certificate.Extensions[SubjectAlternativeNameOid] is not { } extension)
        {
            return null;
        }

        try
        {
            var names = new AsnReader(extension.RawData, AsnEncodingRules.BER).ReadSequence();
            while (names.HasData && names.PeekTag() != UriTag)
            {
                names.ReadEncodedValue();
            }

            return names.HasData ? names.ReadCharacterString(UniversalTagNumber.IA5String, UriTag) : null;
        }
        catch (AsnContentException)
        {
            return null;
        }
    }
}
