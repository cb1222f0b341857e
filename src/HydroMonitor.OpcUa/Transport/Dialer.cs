using System.Net.Sockets;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Transport;

/// <summary>Opens the socket and shakes hands, and says plainly why when it cannot.</summary>
internal static class Dialer
{
    public static async Task<(Stream Stream, MessageStream Messages)> ConnectAsync(
        UaEndpoint endpoint, SecurityHeaders headers, TimeSpan timeout, TimeProvider time, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellation);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(endpoint.Host, endpoint.Port, either.Token);
            var stream = new NetworkStream(socket, ownsSocket: true);
            var chunks = new ChunkStream(stream);
            return (stream, new MessageStream(chunks, await Handshake.GreetAsync(chunks, endpoint.Url, either.Token), headers));
        }
        catch (Exception e)
        {
            socket.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw e switch
            {
                UaException known => known,
                OperationCanceledException => new UaException(
                    StatusCode.BadTimeout, $"{endpoint} did not answer within {timeout.TotalSeconds:0.#} s.", e),
                _ => new UaException(StatusCode.BadCommunicationError, $"Cannot reach {endpoint}: {Explain(e)}.", e),
            };
        }
    }

    private static string Explain(Exception failure) => (failure as SocketException)?.SocketErrorCode switch
    {
        SocketError.ConnectionRefused => "nothing listens on that port. Check that the OPC UA server is switched on",
        SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => "the host name is not known",
        _ => failure.Message.TrimEnd('.'),
    };
}
