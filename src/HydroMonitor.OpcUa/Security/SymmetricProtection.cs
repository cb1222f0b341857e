using System.Security.Cryptography;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Security;

/// <summary>Protects the messages of one channel token, with keys derived from the two nonces (Part 6, 6.7.5).</summary>
internal sealed class SymmetricProtection(SecurityPolicy policy, SecurityMode mode, byte[] ownNonce, byte[] peerNonce)
    : ChunkProtection(outgoing: Layout(mode), incoming: Layout(mode))
{
    private const int AesBlockSize = 16;

    private readonly Keys _own = Keys.Derive(policy, secret: peerNonce, seed: ownNonce);
    private readonly Keys _peer = Keys.Derive(policy, secret: ownNonce, seed: peerNonce);

    protected override byte[] Sign(ReadOnlySpan<byte> data) => HMACSHA256.HashData(_own.Signing, data);

    protected override bool Verify(ReadOnlySpan<byte> data, ReadOnlySpan<byte> signature) =>
        CryptographicOperations.FixedTimeEquals(HMACSHA256.HashData(_peer.Signing, data), signature);

    protected override void Encrypt(Span<byte> payload, int plainSize)
    {
        using var aes = _own.CreateAes();
        aes.EncryptCbc(payload, _own.InitializationVector, payload, PaddingMode.None);
    }

    protected override int Decrypt(Span<byte> payload)
    {
        using var aes = _peer.CreateAes();
        return aes.DecryptCbc(payload, _peer.InitializationVector, payload, PaddingMode.None);
    }

    private static ChunkLayout Layout(SecurityMode mode) => mode == SecurityMode.SignAndEncrypt
        ? new ChunkLayout(HMACSHA256.HashSizeInBytes, AesBlockSize, AesBlockSize)
        : new ChunkLayout(HMACSHA256.HashSizeInBytes);

    private sealed record Keys(byte[] Signing, byte[] Encrypting, byte[] InitializationVector)
    {
        private const int SigningKeyLength = 32;

        /// <summary>Cuts the keys from P_SHA256, the expansion function of TLS 1.2 (RFC 5246, section 5).</summary>
        public static Keys Derive(SecurityPolicy policy, byte[] secret, byte[] seed)
        {
            var keysEnd = SigningKeyLength + policy.AesKeyLength;
            byte[] stream = [];
            var link = seed;
            while (stream.Length < keysEnd + AesBlockSize)
            {
                link = HMACSHA256.HashData(secret, link);
                stream = [.. stream, .. HMACSHA256.HashData(secret, (byte[])[.. link, .. seed])];
            }

            return new Keys(stream[..SigningKeyLength], stream[SigningKeyLength..keysEnd], stream[keysEnd..(keysEnd + AesBlockSize)]);
        }

        public Aes CreateAes()
        {
            var aes = Aes.Create();
            aes.Key = Encrypting;
            return aes;
        }
    }
}
