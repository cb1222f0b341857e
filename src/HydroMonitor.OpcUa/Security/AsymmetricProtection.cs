using System.Security.Cryptography;

namespace HydroMonitor.OpcUa.Security;

/// <summary>Protects the messages that open and renew a channel. They carry the nonces, so they are encrypted in mode Sign too.</summary>
internal sealed class AsymmetricProtection(SecurityPolicy policy, RSA ownKey, RSA peerKey)
    : ChunkProtection(outgoing: Layout(policy, ownKey, peerKey), incoming: Layout(policy, peerKey, ownKey))
{
    protected override byte[] Sign(ReadOnlySpan<byte> data) => policy.Sign(ownKey, data);

    protected override bool Verify(ReadOnlySpan<byte> data, ReadOnlySpan<byte> signature) => policy.Verify(peerKey, data, signature);

    protected override void Encrypt(Span<byte> payload, int plainSize) => policy.Encrypt(peerKey, payload[..plainSize].ToArray()).CopyTo(payload);

    protected override int Decrypt(Span<byte> payload)
    {
        var plain = policy.Decrypt(ownKey, payload.ToArray());
        plain.CopyTo(payload);
        return plain.Length;
    }

    private static ChunkLayout Layout(SecurityPolicy policy, RSA sender, RSA receiver) =>
        new(SecurityPolicy.BlockSize(sender), policy.PlainBlockSize(receiver), SecurityPolicy.BlockSize(receiver));
}
