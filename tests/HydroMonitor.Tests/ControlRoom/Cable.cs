using System.Net.Sockets;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport.OpcUa;

namespace HydroMonitor.Tests.ControlRoom;

/// <summary>The network between a browser and the service. Its address outlives a restart of the service.</summary>
internal sealed class Cable : IAsyncDisposable
{
    private readonly LoopbackListener _listener;
    private volatile TaskCompletionSource _pulled = new();

    public Cable(TestService service) => _listener = new(async (browser, stopping) =>
    {
        if (_pulled.Task is { IsCompleted: false } pulled)
        {
            using var server = new TcpClient { NoDelay = true };
            await server.ConnectAsync(service.Address.Host, service.Address.Port, stopping);
            var stream = server.GetStream();
            await Task.WhenAny(browser.CopyToAsync(stream, stopping), stream.CopyToAsync(browser, stopping), pulled);
        }
    });

    public Uri Address => new($"http://{new Uri(_listener.Endpoint).Authority}");

    public void Pull() => _pulled.SetResult();

    public void PlugIn() => _pulled = new();

    public ValueTask DisposeAsync() => _listener.DisposeAsync();
}
