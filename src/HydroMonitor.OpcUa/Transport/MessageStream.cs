using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Transport;

/// <summary>A whole message. Its body lasts until the next one is received; if the sender gave up, the body says why.</summary>
internal readonly record struct Message(MessageType Type, uint RequestId, UaReader Body, bool IsAborted = false);

/// <summary>
/// Splits messages into numbered, sealed chunks, and puts them together again (Part 6, 6.7). One caller may send while
/// another receives.
/// </summary>
internal sealed class MessageStream(ChunkStream chunks, PeerLimits peer, SecurityHeaders headers)
{
    private const int SequenceHeaderSize = 8;

    // A sequence number may wrap once it is this close to the top, and then starts again below this.
    private const uint WrapMargin = 1024;

    private readonly UaWriter _outgoing = new();
    private readonly UaWriter _incoming = new();
    private uint _lastSent;
    private uint? _lastReceived;

    public async ValueTask SendAsync(MessageType type, uint requestId, ArraySegment<byte> body, CancellationToken cancellation)
    {
        for (var sent = 0; sent < body.Count;)
        {
            ChunkStream.Begin(_outgoing, type, ChunkPart.Final);
            var protection = headers.Write(_outgoing, type);
            var headerSize = _outgoing.Length;
            var capacity = protection.Capacity(peer.ChunkSize, headerSize) - SequenceHeaderSize;
            CheckPeerAccepts(body.Count, capacity);

            var count = Math.Min(capacity, body.Count - sent);
            _outgoing.WriteUInt32(++_lastSent);
            _outgoing.WriteUInt32(requestId);
            _outgoing.WriteRaw(body.Slice(sent, count));
            sent += count;
            _outgoing.Written.AsSpan()[3] = (byte)(sent < body.Count ? ChunkPart.Intermediate : ChunkPart.Final);
            protection.Seal(_outgoing, headerSize);
            await chunks.SendAsync(_outgoing, cancellation);
        }
    }

    public async ValueTask<Message> ReceiveAsync(CancellationToken cancellation)
    {
        _incoming.Length = 0;
        (MessageType, uint)? started = null;
        for (var count = 0; count < DecodingLimits.MaxChunkCount; count++)
        {
            var chunk = await chunks.ReceiveAsync(cancellation);
            var payload = Open(chunk);
            var requestId = payload.ReadUInt32();
            if ((started ??= (chunk.Type, requestId)) != (chunk.Type, requestId))
            {
                throw UaException.Malformed("its chunks are mixed with those of another");
            }

            if (chunk.Part == ChunkPart.Abort)
            {
                return new Message(chunk.Type, requestId, payload, IsAborted: true);
            }

            if (_incoming.Length + payload.Remaining > DecodingLimits.MaxMessageSize)
            {
                throw DecodingLimits.Exceeded("too many bytes", DecodingLimits.MaxMessageSize);
            }

            _incoming.WriteRaw(payload.Take(payload.Remaining));
            if (chunk.Part == ChunkPart.Final)
            {
                return new Message(chunk.Type, requestId, new UaReader(_incoming.Written));
            }
        }

        throw DecodingLimits.Exceeded("too many chunks", DecodingLimits.MaxChunkCount);
    }

    // This fails before the first chunk or not at all, so the channel stays fit for a smaller request.
    private void CheckPeerAccepts(int size, int capacity)
    {
        if (capacity <= 0 || (peer.MessageSize > 0 && size > peer.MessageSize) || (peer.ChunkCount > 0 && size > peer.ChunkCount * (long)capacity))
        {
            throw new UaException(StatusCode.BadRequestTooLarge, $"A message of {size} bytes is more than the other side accepts.");
        }
    }

    private UaReader Open(Chunk chunk)
    {
        var header = chunk.ReadBody();
        var protection = headers.Read(header, chunk.Type);
        var payload = new UaReader(protection.Open(chunk.Bytes, headerSize: chunk.Bytes.Count - header.Remaining));
        var number = payload.ReadUInt32();
        if (_lastReceived is { } last && number != last + 1 && !(last >= uint.MaxValue - WrapMargin && number < WrapMargin))
        {
            throw new UaException(
                StatusCode.BadSequenceNumberInvalid,
                $"A security check failed: chunk {number} came after chunk {last}, so one was replayed or lost on the way.");
        }

        _lastReceived = number;
        return payload;
    }
}
