using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Security;

/// <summary>What secures a channel: a policy, a mode, our certificate, and a certificate of the peer that is already trusted.</summary>
internal sealed class ChannelSecurity(SecurityPolicy policy, SecurityMode mode, X509Certificate2 own, X509Certificate2 peer)
{
    private readonly RSA _ownKey = own.GetRSAPrivateKey()!;
    private readonly RSA _peerKey = peer.GetRSAPublicKey()!;

    public SecurityPolicy Policy => policy;

    public SecurityMode Mode => mode;

    public X509Certificate2 Own => own;

    public X509Certificate2 Peer => peer;

    public ChunkProtection ProtectOpening() => new AsymmetricProtection(policy, _ownKey, _peerKey);

    public ChunkProtection ProtectMessages(byte[] ownNonce, byte[] peerNonce) => new SymmetricProtection(policy, mode, ownNonce, peerNonce);

    /// <summary>Proves to the peer that we hold our key (Part 4, 5.7.3).</summary>
    public byte[] SignSession(byte[] peerNonce) => policy.Sign(_ownKey, [.. peer.RawData, .. peerNonce]);

    public bool VerifySession(byte[] ownNonce, byte[] signature) => policy.Verify(_peerKey, [.. own.RawData, .. ownNonce], signature);
}
