using System.Buffers.Binary;
using System.Security.Cryptography;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Security;

/// <summary>The sizes that shape the chunks going one way. A block size of 0 means that they are not encrypted.</summary>
internal readonly record struct ChunkLayout(int SignatureSize, int PlainBlockSize = 0, int CipherBlockSize = 0)
{
    public bool IsEncrypted => CipherBlockSize > 0;

    /// <summary>The padding's length takes a second byte when the encrypting key is longer than 2048 bits.</summary>
    public int PaddingLengthSize => CipherBlockSize > 256 ? 2 : 1;
}

/// <summary>
/// Pads, signs and then encrypts a chunk, and undoes that (Part 6, 6.7.2). The headers are signed but stay readable;
/// the rest, from the sequence number to the signature, is encrypted.
/// </summary>
internal abstract class ChunkProtection(ChunkLayout outgoing, ChunkLayout incoming)
{
    /// <summary>How many bytes fit after the headers of a chunk that may be this large once it is sealed.</summary>
    public int Capacity(int chunkSize, int headerSize) => outgoing.IsEncrypted
        ? ((chunkSize - headerSize) / outgoing.CipherBlockSize * outgoing.PlainBlockSize) - outgoing.SignatureSize - outgoing.PaddingLengthSize
        : chunkSize - headerSize - outgoing.SignatureSize;

    public void Seal(UaWriter chunk, int headerSize)
    {
        var payloadSize = chunk.Length - headerSize + outgoing.SignatureSize;
        if (outgoing.IsEncrypted)
        {
            payloadSize += Pad(chunk, payloadSize);
            payloadSize = payloadSize / outgoing.PlainBlockSize * outgoing.CipherBlockSize;
        }

        // The signature covers the size that the chunk will have on the wire.
        BinaryPrimitives.WriteInt32LittleEndian(chunk.Written.AsSpan(4), headerSize + payloadSize);
        chunk.WriteRaw(Sign(chunk.Written));
        if (outgoing.IsEncrypted)
        {
            var plainSize = chunk.Length - headerSize;
            chunk.Append(payloadSize - plainSize);
            Encrypt(chunk.Written[headerSize..], plainSize);
        }
    }

    /// <summary>Decrypts in place, checks the signature, and returns what lies between the headers and the padding.</summary>
    public ArraySegment<byte> Open(ArraySegment<byte> chunk, int headerSize)
    {
        var end = (incoming.IsEncrypted ? headerSize + DecryptBlocks(chunk[headerSize..]) : chunk.Count) - incoming.SignatureSize;
        if (end < headerSize || !Verify(chunk[..end], chunk.Slice(end, incoming.SignatureSize)))
        {
            throw Changed();
        }

        return chunk[headerSize..(incoming.IsEncrypted ? end - PaddingSize(chunk[headerSize..end]) : end)];
    }

    protected abstract byte[] Sign(ReadOnlySpan<byte> data);

    protected abstract bool Verify(ReadOnlySpan<byte> data, ReadOnlySpan<byte> signature);

    /// <summary>In place: the payload starts with the plain text, and has the size of the cipher text.</summary>
    protected abstract void Encrypt(Span<byte> payload, int plainSize);

    /// <summary>In place.</summary>
    /// <returns>The size of the plain text.</returns>
    protected abstract int Decrypt(Span<byte> payload);

    // One message for a bad block and a bad signature, so that the sender learns nothing from the difference.
    private static UaException Changed() => UaException.Insecure("a message does not match its signature, so it was changed on the way");

    private int Pad(UaWriter chunk, int payloadSize)
    {
        var block = outgoing.PlainBlockSize;
        var padding = (block - ((payloadSize + outgoing.PaddingLengthSize) % block)) % block;
        chunk.Append(1 + padding).Fill((byte)padding);
        if (outgoing.PaddingLengthSize == 2)
        {
            chunk.WriteByte((byte)(padding >> 8));
        }

        return padding + outgoing.PaddingLengthSize;
    }

    private int PaddingSize(ReadOnlySpan<byte> payload)
    {
        var lengthSize = incoming.PaddingLengthSize;
        if (payload.Length >= lengthSize)
        {
            var padding = payload[^lengthSize] | (lengthSize == 2 ? payload[^1] << 8 : 0);
            var size = padding + lengthSize;
            if (size <= payload.Length && !payload.Slice(payload.Length - size, 1 + padding).ContainsAnyExcept((byte)padding))
            {
                return size;
            }
        }

        throw UaException.Insecure("a message is padded wrongly");
    }

    private int DecryptBlocks(Span<byte> payload)
    {
        try
        {
            return payload.Length % incoming.CipherBlockSize == 0 ? Decrypt(payload) : throw Changed();
        }
        catch (CryptographicException)
        {
            throw Changed();
        }
    }
}
