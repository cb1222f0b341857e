using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Transport;

/// <summary>What the peer is willing to receive. For the message size and the chunk count, 0 means no limit.</summary>
internal readonly record struct PeerLimits(int ChunkSize, uint MessageSize, uint ChunkCount);

/// <summary>Hello and Acknowledge, in which each side states its limits (Part 6, 7.1.2.3 and 7.1.2.4).</summary>
internal static class Handshake
{
    private const int MinChunkSize = 8192;

    public static async Task<PeerLimits> GreetAsync(ChunkStream chunks, string url, CancellationToken cancellation)
    {
        await chunks.SendAsync(
            MessageType.Hello,
            hello =>
            {
                WriteLimits(hello, DecodingLimits.MaxChunkSize, DecodingLimits.MaxChunkSize);
                hello.WriteString(url);
            },
            cancellation);
        return ReadLimits(await chunks.ReceiveAsync(cancellation), MessageType.Acknowledge).Limits;
    }

    public static async Task<PeerLimits> AnswerAsync(ChunkStream chunks, CancellationToken cancellation)
    {
        var (limits, peerSendSize) = ReadLimits(await chunks.ReceiveAsync(cancellation), MessageType.Hello);
        await chunks.SendAsync(MessageType.Acknowledge, answer => WriteLimits(answer, peerSendSize, limits.ChunkSize), cancellation);
        return limits;
    }

    private static void WriteLimits(UaWriter writer, int receiveSize, int sendSize)
    {
        writer.WriteUInt32(0); // Protocol version.
        writer.WriteInt32(receiveSize);
        writer.WriteInt32(sendSize);
        writer.WriteInt32(DecodingLimits.MaxMessageSize);
        writer.WriteInt32(DecodingLimits.MaxChunkCount);
    }

    private static (PeerLimits Limits, int SendSize) ReadLimits(Chunk chunk, MessageType expected)
    {
        var reader = chunk.Type == expected ? chunk.ReadBody() : throw UaException.Malformed($"{chunk.Type} came in place of {expected}");
        reader.ReadUInt32(); // Every protocol version understands version 0.
        var receiveSize = ReadChunkSize(reader);
        var sendSize = ReadChunkSize(reader);
        return (new PeerLimits(receiveSize, reader.ReadUInt32(), reader.ReadUInt32()), sendSize);
    }

    private static int ReadChunkSize(UaReader reader) => reader.ReadUInt32() is var size && size >= MinChunkSize
        ? (int)Math.Min(size, DecodingLimits.MaxChunkSize)
        : throw UaException.Malformed($"a buffer of {size} bytes is below the minimum of {MinChunkSize}");
}
