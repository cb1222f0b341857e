using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace HydroMonitor.OpcUa.Security;

/// <summary>The serial numbers that an authority has withdrawn (RFC 5280, 5.1).</summary>
/// <remarks>Its signature is not checked: it lies in the trusted folder, and all that it can do is refuse a server.</remarks>
internal sealed class RevocationList(byte[] der, byte[] issuer, HashSet<string> serialNumbers)
{
    public byte[] Der => der;

    /// <summary>The authority's name, encoded.</summary>
    public byte[] Issuer => issuer;

    public int Count => serialNumbers.Count;

    public static List<RevocationList> ReadFile(string path)
    {
        try
        {
            return [.. Certificates.DerBlocks(path, "X509 CRL").Select(Parse)];
        }
        catch (AsnContentException e)
        {
            throw new CryptographicException("it is not a certificate revocation list", e);
        }
    }

    public bool Revokes(X509Certificate2 certificate) =>
        issuer.AsSpan().SequenceEqual(certificate.IssuerName.RawData) && serialNumbers.Contains(certificate.SerialNumber);

    private static RevocationList Parse(byte[] der)
    {
        var list = new AsnReader(der, AsnEncodingRules.DER).ReadSequence().ReadSequence();
        if (list.PeekTag() == Asn1Tag.Integer)
        {
            list.ReadInteger(); // Version.
        }

        list.ReadSequence(); // Signature algorithm.
        var issuer = list.ReadEncodedValue().ToArray();
        while (list.HasData && list.PeekTag() != Asn1Tag.Sequence)
        {
            list.ReadEncodedValue(); // The times of this update and the next.
        }

        var serialNumbers = new HashSet<string>();
        for (var entries = list.HasData ? list.ReadSequence() : list; entries.HasData;)
        {
            serialNumbers.Add(Convert.ToHexString(entries.ReadSequence().ReadIntegerBytes().Span));
        }

        return new RevocationList(der, issuer, serialNumbers);
    }
}
