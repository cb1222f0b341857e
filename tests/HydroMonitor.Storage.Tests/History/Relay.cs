using System.Net;
using System.Net.Sockets;
using HydroMonitor.TestSupport;
using Npgsql;

namespace HydroMonitor.Storage.Tests.History;

/// <summary>Carries one connection to PostgreSQL, and can cut it just as a commit is answered.</summary>
internal sealed class Relay : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Task _running;
    private volatile bool _isArmed;

    public Relay(string database)
    {
        _listener.Start();
        Address = TestPostgres.With(database, settings => settings.Port = ((IPEndPoint)_listener.LocalEndpoint).Port);
        _running = RunAsync(new NpgsqlConnectionStringBuilder(database).Port);
    }

    public string Address { get; }

    public void LoseNextCommitsAnswer() => _isArmed = true;

    public async ValueTask DisposeAsync()
    {
        _listener.Dispose();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task RunAsync(int port)
    {
        using var client = await _listener.AcceptTcpClientAsync();
        using var server = new TcpClient();
        await server.ConnectAsync(IPAddress.Loopback, port);
        _ = client.GetStream().CopyToAsync(server.GetStream());
        var buffer = new byte[65_536];
        while (await server.GetStream().ReadAsync(buffer) is > 0 and var count && !(_isArmed && buffer.AsSpan(0, count).IndexOf("COMMIT\0"u8) >= 0))
        {
            await client.GetStream().WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
