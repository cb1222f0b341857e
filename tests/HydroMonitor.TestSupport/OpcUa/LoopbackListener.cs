using System.Net;
using System.Net.Sockets;

namespace HydroMonitor.TestSupport.OpcUa;

/// <summary>Listens on a free port of loopback, and hands each connection to a function. It is closed when the function returns.</summary>
public sealed class LoopbackListener : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stopping = new();
    private readonly Task _accepting;

    public LoopbackListener(Func<Stream, CancellationToken, Task> serve)
    {
        _listener.Start();
        Endpoint = $"opc.tcp://{_listener.LocalEndpoint}";
        _accepting = Task.Run(() => AcceptAsync(serve));
    }

    public string Endpoint { get; }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _accepting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _listener.Dispose();
    }

    private async Task AcceptAsync(Func<Stream, CancellationToken, Task> serve)
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync(_stopping.Token));
        }

        async Task ServeAsync(TcpClient client)
        {
            using (client)
            {
                client.NoDelay = true;
                await serve(client.GetStream(), _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
