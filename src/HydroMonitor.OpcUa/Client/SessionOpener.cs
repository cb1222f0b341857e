using System.Security.Cryptography.X509Certificates;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.OpcUa.Client;

/// <summary>The steps from an address to a logged-in session: discover, trust, open the channel, create, activate (Part 4, 5.7).</summary>
internal sealed class SessionOpener
{
    /// <summary>Short, since a PLC has few sessions and keeps a dead client's for this long.</summary>
    private static readonly TimeSpan SessionTimeout = TimeSpan.FromSeconds(30);

    private readonly byte[] _nonce = Nonces.Create();
    private readonly ClientOptions _options;
    private readonly EndpointDescription _offer;
    private readonly UserIdentity _identity;
    private readonly IReadOnlyList<X509Certificate2> _serverChain = [];
    private readonly ChannelSecurity? _security;

    private SessionOpener(ClientOptions options, IReadOnlyList<EndpointDescription> offers)
    {
        _options = options;
        (_offer, var policy) = Discovery.Choose(offers, options);
        _identity = UserIdentity.Choose(_offer, options.User);

        // A password is encrypted to the server's key, so that key needs trust even on a channel with no security.
        if (policy is not null || options.User is not null)
        {
            _serverChain = new ServerTrust(Store, options.Endpoint, options.Time.GetUtcNow()).Check(_offer);
        }

        _security = policy is null ? null : new ChannelSecurity(policy, options.Mode, OwnCertificateInDate(), _serverChain[0]);
    }

    private CertificateStore Store => _options.Certificates ?? throw new InvalidOperationException("Security needs a certificate store.");

    public static async Task<Session> OpenAsync(ClientOptions options, CancellationToken cancellation)
    {
        var opener = new SessionOpener(options, await Discovery.GetEndpointsAsync(options, cancellation));
        try
        {
            return await opener.OpenAsync(cancellation);
        }
        catch (UaException e) when (opener.Advice(e) is { } advice)
        {
            throw new UaException(e.Status, $"{e.Message} {advice}", e);
        }
    }

    private async Task<Session> OpenAsync(CancellationToken cancellation)
    {
        var channel = await SecureChannel.OpenAsync(_options.Endpoint, _security, _options.Timeout, _options.Time, cancellation);
        IAsyncDisposable opened = channel;
        try
        {
            var created = await channel.CallAsync(Service.CreateSession, sessionToken: default, WriteCreate, CreatedSession.Read, cancellation);
            var session = new Session(channel, created.Token, _options.Time) { OwnCertificate = _security?.Own, ServerChain = _serverChain };
            opened = session;
            Verify(created);
            await session.CallAsync(Service.ActivateSession, request => WriteActivate(request, created.Nonce), _ => true, cancellation);
            await session.LearnServerAsync(cancellation);
            return session;
        }
        catch
        {
            await opened.DisposeAsync();
            throw;
        }
    }

    private X509Certificate2 OwnCertificateInDate()
    {
        var own = Store.Own();
        return _options.Time.GetUtcNow() <= own.ValidUntil() ? own : throw new UaException(
            StatusCode.BadCertificateTimeInvalid,
            $"HydroMonitor's own certificate expired on {Certificates.Day(own.ValidUntil())}. Run: {Store.Command("renew")}");
    }

    private void WriteCreate(UaWriter request)
    {
        new ApplicationDescription(_security?.Own.ApplicationUri() ?? "urn:hydromonitor", "HydroMonitor", IsClient: true).Write(request);
        request.WriteNull(); // Server URI.
        request.WriteString(_options.Endpoint.Url);
        request.WriteString("HydroMonitor");
        request.WriteBytes(_nonce);
        request.WriteBytes(_security?.Own.RawData);
        request.WriteDouble(SessionTimeout.TotalMilliseconds);
        request.WriteInt32(DecodingLimits.MaxMessageSize);
    }

    private void Verify(CreatedSession created)
    {
        if (_serverChain.Count > 0)
        {
            Nonces.Check(created.Nonce, _nonce);
        }

        if (_security is null)
        {
            return;
        }

        if (!created.Certificate.AsSpan().StartsWith(_security.Peer.RawData) || !_security.VerifySession(_nonce, created.Signature))
        {
            throw new UaException(
                StatusCode.BadApplicationSignatureInvalid, "A security check failed: the session is not signed with the server's certificate.");
        }

        Discovery.CheckUnchanged(_offer, created.Offers, _options);
    }

    private void WriteActivate(UaWriter request, byte[] serverNonce)
    {
        request.WriteString(_security?.Policy.SignatureUri);
        request.WriteBytes(_security?.SignSession(serverNonce));
        request.WriteNull(); // Software certificates.
        request.WriteNull(); // Locales.
        _identity.Write(request, _serverChain.Count > 0 ? _serverChain[0] : null, serverNonce);
        request.WriteNull(); // The user token's signature: its algorithm,
        request.WriteNull(); // and its bytes.
    }

    // Servers do not say why they refuse a stranger, and some just hang up.
    private string? Advice(UaException failure) => failure.Status switch
    {
        var status when status.IsRefusedLogin() =>
            _options.User is null ? "Give a user name and a password." : $"Check the password of the user \"{_options.User.Name}\".",
        StatusCode.BadSecurityChecksFailed or StatusCode.BadCertificateUntrusted or StatusCode.BadCertificateInvalid
            or StatusCode.BadCertificateTimeInvalid or StatusCode.BadConnectionClosed when _security is not null =>
            $"Check that the server's clock is right, and that it trusts HydroMonitor's certificate, thumbprint {_security.Own.Thumbprint}. "
            + $"To get that certificate, run: {Store.Command("show")}",
        _ => null,
    };

    private sealed record CreatedSession(NodeId Token, byte[] Nonce, byte[] Certificate, List<EndpointDescription> Offers, byte[] Signature)
    {
        public static CreatedSession Read(UaReader response)
        {
            response.ReadNodeId(); // The session's public id.
            var token = response.ReadNodeId();
            response.ReadDouble(); // The time-out granted.
            var (nonce, certificate) = (response.ReadBytes().ToArray(), response.ReadBytes().ToArray());
            var offers = response.ReadArray(EndpointDescription.Read);
            response.ReadArray(software => software.ReadBytes().Length + software.ReadBytes().Length);
            response.ReadBytes(); // The signature's algorithm, which the policy has settled.
            return new CreatedSession(token, nonce, certificate, offers, response.ReadBytes().ToArray());
        }
    }
}
