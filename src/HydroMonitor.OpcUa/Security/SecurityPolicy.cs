using System.Security.Cryptography;

namespace HydroMonitor.OpcUa.Security;

/// <summary>The algorithms of a security policy (Part 7). All three sign chunks with HMAC-SHA256 and encrypt them with AES-CBC.</summary>
internal sealed record SecurityPolicy(string Name, int AesKeyLength, RSAEncryptionPadding Encryption, RSASignaturePadding Signature)
{
    public const string UriPrefix = "http://opcfoundation.org/UA/SecurityPolicy#";
    public const string NoneUri = UriPrefix + "None";
    public const int NonceLength = 32;
    public const int MinKeyBits = 2048;
    public const int MaxKeyBits = 4096;

    public static readonly SecurityPolicy Aes256Sha256RsaPss =
        new("Aes256_Sha256_RsaPss", 32, RSAEncryptionPadding.OaepSHA256, RSASignaturePadding.Pss);

    public static readonly SecurityPolicy Basic256Sha256 =
        new("Basic256Sha256", 32, RSAEncryptionPadding.OaepSHA1, RSASignaturePadding.Pkcs1);

    public static readonly SecurityPolicy Aes128Sha256RsaOaep =
        new("Aes128_Sha256_RsaOaep", 16, RSAEncryptionPadding.OaepSHA1, RSASignaturePadding.Pkcs1);

    /// <summary>The strongest first.</summary>
    public static IReadOnlyList<SecurityPolicy> All { get; } = [Aes256Sha256RsaPss, Basic256Sha256, Aes128Sha256RsaOaep];

    public string Uri => UriPrefix + Name;

    public string SignatureUri => Signature == RSASignaturePadding.Pss
        ? "http://opcfoundation.org/UA/security/rsa-pss-sha2-256"
        : "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";

    public string EncryptionUri => Encryption == RSAEncryptionPadding.OaepSHA256
        ? "http://opcfoundation.org/UA/security/rsa-oaep-sha2-256"
        : "http://www.w3.org/2001/04/xmlenc#rsa-oaep";

    public static int BlockSize(RSA key) => (key.KeySize + 7) / 8;

    /// <summary>OAEP spends two hashes and two bytes of each block.</summary>
    public int PlainBlockSize(RSA key) =>
        BlockSize(key) - 2 - (2 * (Encryption == RSAEncryptionPadding.OaepSHA256 ? SHA256.HashSizeInBytes : SHA1.HashSizeInBytes));

    public byte[] Sign(RSA key, ReadOnlySpan<byte> data) => key.SignData(data, HashAlgorithmName.SHA256, Signature);

    public bool Verify(RSA key, ReadOnlySpan<byte> data, ReadOnlySpan<byte> signature) =>
        key.VerifyData(data, signature, HashAlgorithmName.SHA256, Signature);

    public byte[] Encrypt(RSA key, byte[] plain) => [.. plain.Chunk(PlainBlockSize(key)).SelectMany(block => key.Encrypt(block, Encryption))];

    public byte[] Decrypt(RSA key, byte[] cipher) => [.. cipher.Chunk(BlockSize(key)).SelectMany(block => key.Decrypt(block, Encryption))];
}
