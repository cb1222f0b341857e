using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace HydroMonitor.TestSupport.OpcUa;

/// <summary>Stands between a client and a test's server as a bad network would. Its address outlives the server behind it.</summary>
public sealed class LoopbackProxy : IAsyncDisposable
{
    private readonly LoopbackListener _listener;
    private readonly ConcurrentQueue<byte[]> _fromClients = new();
    private readonly ConcurrentQueue<byte[]> _fromServer = new();
    private Fault? _fault;
    private int _connections;
    private volatile int _silentUpTo;

    public LoopbackProxy(TestPlc? server)
    {
        Server = server;
        _listener = new LoopbackListener(RelayAsync);
    }

    public string Endpoint => _listener.Endpoint;

    /// <summary>Where new connections go. With none, they are closed at once.</summary>
    public TestPlc? Server { get; set; }

    public int Connections => _connections;

    public IReadOnlyList<byte[]> ChunksFromClients => [.. _fromClients];

    public IReadOnlyList<byte[]> ChunksFromServer => [.. _fromServer];

    /// <summary>Connections, old and new, stay open and carry nothing.</summary>
    public void Stall() => _silentUpTo = int.MaxValue;

    /// <summary>New connections work again. The stalled ones never do, as after a firewall has forgotten them.</summary>
    public void Resume() => _silentUpTo = _connections;

    /// <summary>Sends other bytes in place of the server's next chunk of a service's response.</summary>
    public void ReplaceNext(Func<byte[], byte[]> replace, bool thenHangUp = false) => _fault = new Fault(replace, thenHangUp);

    public ValueTask DisposeAsync() => _listener.DisposeAsync();

    private async Task RelayAsync(Stream client, CancellationToken stopping)
    {
        var number = Interlocked.Increment(ref _connections);
        if (Server is not { } target)
        {
            return;
        }

        using var server = new TcpClient { NoDelay = true };
        await server.ConnectAsync(IPAddress.Loopback, target.Port, stopping);
        await Task.WhenAny(PumpAsync(client, server.GetStream(), _fromClients), PumpAsync(server.GetStream(), client, _fromServer));

        async Task PumpAsync(Stream from, Stream to, ConcurrentQueue<byte[]> record)
        {
            Fault? fault = null;
            while (fault?.HangsUp != true)
            {
                var chunk = await from.ReadChunkAsync(stopping);
                record.Enqueue(chunk);
                fault = record == _fromServer && chunk.AsSpan().StartsWith("MSG"u8) ? Interlocked.Exchange(ref _fault, null) : null;
                await to.WriteAsync(number <= _silentUpTo ? [] : fault?.Replace([.. chunk]) ?? chunk, stopping);
            }
        }
    }

    private sealed record Fault(Func<byte[], byte[]> Replace, bool HangsUp);
}

public static class ChunkReading
{
    /// <summary>One OPC UA chunk with its header, cut from the stream without the code under test.</summary>
    public static async Task<byte[]> ReadChunkAsync(this Stream stream, CancellationToken cancellation)
    {
        var chunk = new byte[8];
        await stream.ReadExactlyAsync(chunk, cancellation);
        Array.Resize(ref chunk, BinaryPrimitives.ReadInt32LittleEndian(chunk.AsSpan(4)));
        await stream.ReadExactlyAsync(chunk.AsMemory(8), cancellation);
        return chunk;
    }
}
