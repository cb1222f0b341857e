using System.Buffers.Binary;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Transport;

/// <summary>The three letters that a chunk starts with, read as a little-endian number.</summary>
internal enum MessageType
{
    Hello = 'H' | ('E' << 8) | ('L' << 16),
    Acknowledge = 'A' | ('C' << 8) | ('K' << 16),
    Error = 'E' | ('R' << 8) | ('R' << 16),
    Open = 'O' | ('P' << 8) | ('N' << 16),
    Message = 'M' | ('S' << 8) | ('G' << 16),
    Close = 'C' | ('L' << 8) | ('O' << 16),
}

internal enum ChunkPart : byte
{
    Final = (byte)'F',
    Intermediate = (byte)'C',
    Abort = (byte)'A',
}

/// <summary>A chunk with its header. The bytes last until the next chunk is received.</summary>
internal readonly record struct Chunk(MessageType Type, ChunkPart Part, ArraySegment<byte> Bytes)
{
    public const int HeaderSize = 8;

    public UaReader ReadBody() => new(Bytes[HeaderSize..]);
}

/// <summary>Cuts a byte stream into chunks (Part 6, 7.1.2), through one buffer of fixed size.</summary>
internal sealed class ChunkStream(Stream stream)
{
    private readonly byte[] _buffer = new byte[DecodingLimits.MaxChunkSize];

    /// <summary>Starts a chunk, leaving its size to be filled in.</summary>
    public static void Begin(UaWriter chunk, MessageType type, ChunkPart part)
    {
        chunk.Length = 0;
        chunk.WriteInt32((int)type | ((int)part << 24));
        chunk.WriteInt32(0);
    }

    /// <summary>Sends a message of the handshake, which is never secured.</summary>
    public ValueTask SendAsync(MessageType type, Action<UaWriter> writeBody, CancellationToken cancellation)
    {
        var chunk = new UaWriter();
        Begin(chunk, type, ChunkPart.Final);
        writeBody(chunk);
        BinaryPrimitives.WriteInt32LittleEndian(chunk.Written.AsSpan(4), chunk.Length);
        return SendAsync(chunk, cancellation);
    }

    public async ValueTask SendAsync(UaWriter chunk, CancellationToken cancellation)
    {
        try
        {
            await stream.WriteAsync(chunk.Written, cancellation);
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            throw Closed(e);
        }
    }

    public async ValueTask<Chunk> ReceiveAsync(CancellationToken cancellation)
    {
        await FillAsync(0, Chunk.HeaderSize, cancellation);
        var type = (MessageType)(BinaryPrimitives.ReadInt32LittleEndian(_buffer) & 0xFF_FFFF);
        var part = (ChunkPart)_buffer[3];
        var size = BinaryPrimitives.ReadUInt32LittleEndian(_buffer.AsSpan(4));
        if (!Enum.IsDefined(type) || !Enum.IsDefined(part) || size < Chunk.HeaderSize)
        {
            throw new UaException(StatusCode.BadTcpMessageTypeInvalid, "The other side sent something that is not OPC UA. Check the port.");
        }

        if (size > DecodingLimits.MaxChunkSize)
        {
            throw DecodingLimits.Exceeded($"a chunk of {size} bytes", DecodingLimits.MaxChunkSize);
        }

        await FillAsync(Chunk.HeaderSize, (int)size - Chunk.HeaderSize, cancellation);
        var chunk = new Chunk(type, part, new ArraySegment<byte>(_buffer, 0, (int)size));
        return type == MessageType.Error ? throw Refusal(chunk.ReadBody()) : chunk;
    }

    private static UaException Refusal(UaReader error) => UaException.Refused(error.ReadStatus(), "the connection", error.ReadString());

    private static UaException Closed(Exception cause) => new(StatusCode.BadConnectionClosed, "The connection was closed.", cause);

    private async ValueTask FillAsync(int offset, int count, CancellationToken cancellation)
    {
        try
        {
            await stream.ReadExactlyAsync(_buffer, offset, count, cancellation);
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            throw Closed(e);
        }
    }
}
