using System.Security.Cryptography;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Security;

internal static class Nonces
{
    public static byte[] Create() => RandomNumberGenerator.GetBytes(SecurityPolicy.NonceLength);

    /// <summary>Refuses a nonce that is short, constant, or one that was seen before: any of these makes a replay possible.</summary>
    public static void Check(byte[] nonce, params ReadOnlySpan<byte[]> earlier)
    {
        var isFresh = nonce.Length >= SecurityPolicy.NonceLength && nonce.AsSpan().ContainsAnyExcept(nonce[0]);
        foreach (var seen in earlier)
        {
            isFresh &= !nonce.AsSpan().SequenceEqual(seen);
        }

        if (!isFresh)
        {
            throw new UaException(StatusCode.BadNonceInvalid, "A security check failed: the server's nonce is too short, or is not new.");
        }
    }
}
