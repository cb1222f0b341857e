using System.Net;
using System.Net.Sockets;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Transport;
using HydroMonitor.Simulator.Server;
using HydroMonitor.TestSupport.OpcUa;

namespace HydroMonitor.Simulator.Tests.Server;

public sealed class PlantServerTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_independent_client_can_browse_read_and_write_it()
    {
        await using var server = new PlantServer();
        server.Add("PT101", BuiltInType.Float).Value = 28.5;
        var speed = server.Add("speed", isWritable: true);

        var visit = await NodeHost.SendAsync<Visit>("visit", plc: null, new { server.Endpoint, Write = "speed", Value = 42.5 });

        Assert.Equal(("Good", 42.5), (visit.Written, speed.Value));
        Assert.Equal(new Dictionary<string, double> { ["PT101"] = 28.5, ["speed"] = 42.5 }, visit.Values);
    }

    [Fact]
    public async Task A_client_that_talks_nonsense_loses_only_its_own_connection_and_instruments_cannot_be_written()
    {
        await using var server = new PlantServer();
        server.Add("PT101").Value = 28.5;
        var options = new ClientOptions(UaEndpoint.Parse(server.Endpoint)) { Mode = SecurityMode.None, Timeout = TimeSpan.FromMinutes(2) };
        await using var session = await Session.OpenAsync(options, Cancellation);
        var tap = new ReadItem(session.Resolve(NodeAddress.Parse("nsu=urn:plant;s=PT101"))!.Value);
        using var stranger = new TcpClient();
        await stranger.ConnectAsync(IPAddress.Loopback, server.Port, Cancellation);

        await stranger.Client.SendAsync("GET /\r\n\n"u8.ToArray(), Cancellation);

        Assert.Equal(0, await stranger.Client.ReceiveAsync(new byte[1], Cancellation));
        Assert.Equal([StatusCode.BadNotWritable], await session.WriteAsync([(tap, 0)], Cancellation));
        Assert.Equal(28.5, (await session.ReadAsync([tap], Cancellation))[0].Value.Number);
    }

    private sealed record Visit(string Written, Dictionary<string, double> Values);
}
