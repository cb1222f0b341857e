using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.OpcUa.Security;

/// <summary>Decides whether a server's certificate may be used (Part 4, 6.1.3). Each refusal names its cause and its cure.</summary>
internal sealed class ServerTrust(CertificateStore store, UaEndpoint endpoint, DateTimeOffset now)
{
    private static readonly string[] Sha2RsaSignatureOids =
        ["1.2.840.113549.1.1.10", "1.2.840.113549.1.1.11", "1.2.840.113549.1.1.12", "1.2.840.113549.1.1.13"];

    private string TrustCommand => store.TrustCommand(endpoint.Url);

    /// <returns>The server's certificate, then those of the authorities that vouch for it.</returns>
    public IReadOnlyList<X509Certificate2> Check(EndpointDescription offer)
    {
        var sent = Certificates.ParseChain(offer.Certificate);
        try
        {
            CheckStrength(sent[0]);
            var trusted = store.Trusted().Select(entry => entry.Certificate).ToList();

            // A certificate that was trusted by its thumbprint needs no name: a person tied it to this server.
            var chain = trusted.Any(sent[0].IsSame) ? [sent[0]] : CheckIssued(sent, trusted, offer);
            var revoked = store.RevocationLists();
            chain.ForEach(certificate => CheckInForce(certificate, isIssuer: certificate != chain[0], revoked));
            return chain;
        }
        catch (CryptographicException e)
        {
            throw new UaException(StatusCode.BadCertificateInvalid, $"The server's certificate cannot be read: {e.Message}", e);
        }
    }

    private static void CheckStrength(X509Certificate2 certificate)
    {
        using var key = certificate.GetRSAPublicKey();
        if (key?.KeySize is not (>= SecurityPolicy.MinKeyBits and <= SecurityPolicy.MaxKeyBits)
            || !Sha2RsaSignatureOids.Contains(certificate.SignatureAlgorithm.Value))
        {
            throw new UaException(
                StatusCode.BadCertificatePolicyCheckFailed,
                $"The server's certificate has {(key is null ? "no RSA key" : $"a {key.KeySize}-bit key")} and is signed with "
                + $"{certificate.SignatureAlgorithm.FriendlyName}. Give the server one with an RSA key of 2048 to 4096 bits, signed with SHA-256.");
        }
    }

    private List<X509Certificate2> CheckIssued(List<X509Certificate2> sent, List<X509Certificate2> trusted, EndpointDescription offer)
    {
        var server = sent[0];
        var chain = BuildChain(sent, trusted) ?? throw new UaException(
            StatusCode.BadCertificateUntrusted,
            $"The server's certificate \"{server.Name()}\", thumbprint {server.Thumbprint}, is not trusted. "
            + $"Compare the thumbprint with the one on the server, then run: {store.TrustCommand(endpoint.Url, server.Thumbprint)}");

        // An authority vouches for many servers, so the names must show that this is the one we dialled.
        if (!server.MatchesHostname(endpoint.Host, allowWildcards: false, allowCommonName: false))
        {
            throw new UaException(
                StatusCode.BadCertificateHostNameInvalid,
                $"The server's certificate comes from a trusted authority, but not for the host {endpoint.Host}. "
                + $"Use a host that it names, or trust this one certificate: {TrustCommand}");
        }

        return server.ApplicationUri() == offer.Server.Uri ? chain : throw new UaException(
            StatusCode.BadCertificateUriInvalid,
            $"The server calls itself {PeerText.Printable(offer.Server.Uri)}, which its certificate does not. "
            + $"Give it a matching certificate, or trust this one: {TrustCommand}");
    }

    private static List<X509Certificate2>? BuildChain(List<X509Certificate2> sent, List<X509Certificate2> trusted)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(trusted.Where(Certificates.IsAuthority).ToArray());
        chain.ChainPolicy.ExtraStore.AddRange(sent.Skip(1).ToArray());

        // Nothing that a certificate points to is fetched. Dates and revocation are checked afterwards, with better messages.
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.VerificationFlags = X509VerificationFlags.IgnoreNotTimeValid | X509VerificationFlags.IgnoreNotTimeNested;
        return chain.Build(sent[0]) ? [.. chain.ChainElements.Select(element => element.Certificate)] : null;
    }

    private void CheckInForce(X509Certificate2 certificate, bool isIssuer, List<RevocationList> revoked)
    {
        var subject = $"The {(isIssuer ? "authority" : "server")}'s certificate \"{certificate.Name()}\"";
        var outOfDate = isIssuer ? StatusCode.BadCertificateIssuerTimeInvalid : StatusCode.BadCertificateTimeInvalid;
        var cure = $"Give the server a new certificate, then run: {TrustCommand}";
        if (now > certificate.ValidUntil())
        {
            throw new UaException(outOfDate, $"{subject} expired on {Certificates.Day(certificate.ValidUntil())}. {cure}");
        }

        if (now < certificate.ValidFrom())
        {
            throw new UaException(outOfDate, $"{subject} is not valid until {certificate.ValidFrom():u}. Check the clocks of both machines.");
        }

        if (revoked.Any(list => list.Revokes(certificate)))
        {
            throw new UaException(StatusCode.BadCertificateRevoked, $"{subject} has been revoked. {cure}");
        }
    }
}
