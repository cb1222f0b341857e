using System.Net;
using System.Net.Sockets;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;

namespace HydroMonitor.Simulator.Server;

/// <summary>A small OPC UA server for the simulated plant. It has no security, so it listens on loopback only.</summary>
internal sealed class PlantServer : IAsyncDisposable
{
    public const string ApplicationUri = "urn:hydromonitor:simulator";

    private readonly AddressSpace _nodes = new();
    private readonly CancellationTokenSource _stopping = new();
    private readonly TcpListener _listener;
    private readonly Task _accepting;

    /// <summary>Starts to listen. Port 0 takes any free one.</summary>
    public PlantServer(int port = 0)
    {
        _listener = new TcpListener(IPAddress.Loopback, port);
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _accepting = AcceptAsync();
    }

    public int Port { get; }

    public string Endpoint => $"opc.tcp://127.0.0.1:{Port}";

    /// <summary>Hold this while setting a step's values, and no client reads half of a step.</summary>
    public Lock Gate => _nodes.Gate;

    public PlantVariable Add(string name, BuiltInType type = BuiltInType.Double, bool isWritable = false)
    {
        var variable = new PlantVariable(name, type, isWritable);
        lock (Gate)
        {
            _nodes.Add(variable);
        }

        return variable;
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _accepting;
        _listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        var clients = new List<Task>();
        for (var channelId = 1u; !_stopping.IsCancellationRequested; channelId++)
        {
            try
            {
                var socket = await _listener.AcceptSocketAsync(_stopping.Token);
                clients.RemoveAll(client => client.IsCompletedSuccessfully);
                clients.Add(ServeAsync(socket, channelId));
            }
            catch (Exception e) when (e is OperationCanceledException or SocketException)
            {
                // We are stopping, or the client left before it was accepted.
            }
        }

        await Task.WhenAll(clients);
    }

    private async Task ServeAsync(Socket socket, uint channelId)
    {
        var offer = new EndpointDescription(
            Endpoint,
            new ApplicationDescription(ApplicationUri, "HydroMonitor simulator", IsClient: false),
            Certificate: [],
            SecurityMode.None,
            SecurityPolicy.NoneUri,
            [new UserTokenPolicy("anonymous", UserTokenType.Anonymous, "")]);
        using (socket)
        {
            try
            {
                socket.NoDelay = true;
                await using var stream = new NetworkStream(socket);

                // Clients time their channels by the real clock, however fast the plant's runs.
                await new ServerConnection(stream, channelId, offer, new NodeServices(_nodes), TimeProvider.System).RunAsync(_stopping.Token);
            }
            catch (Exception e) when (e is UaException or OperationCanceledException or IOException or SocketException)
            {
                // A client that leaves or talks nonsense loses its own connection, and nothing else.
            }
        }
    }
}
