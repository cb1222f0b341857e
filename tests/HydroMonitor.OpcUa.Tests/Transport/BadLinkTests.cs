using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Tests.Support;
using HydroMonitor.TestSupport.OpcUa;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.OpcUa.Tests.Transport;

public sealed class BadLinkTests : IAsyncLifetime
{
    private readonly TrustFolder _trust = new(SharedPlc.Identity);
    private readonly LoopbackProxy _proxy = new(server: null);

    public async ValueTask InitializeAsync() => _proxy.Server = await SharedPlc.WithAsync(new PlcVariable("relayed", 28.5));

    public ValueTask DisposeAsync()
    {
        _trust.Dispose();
        return _proxy.DisposeAsync();
    }

    [Fact]
    public async Task A_call_on_a_stalled_link_ends_at_its_deadline()
    {
        var clock = new FakeTimeProvider(TimeProvider.System.GetUtcNow());
        await using var session = await (Sessions.Plain(_proxy.Endpoint) with { Time = clock, Timeout = TimeSpan.FromSeconds(90) }).OpenAsync();
        _proxy.Stall();

        var failure = FailureAsync(session);
        clock.Advance(TimeSpan.FromSeconds(90));

        Assert.Equal("The server did not answer Read within 90 s.", (await failure).Message);
    }

    [Fact]
    public async Task A_server_that_accepts_the_connection_and_says_nothing_is_given_up()
    {
        _proxy.Stall();

        var refusal = await (Sessions.Plain(_proxy.Endpoint) with { Timeout = TimeSpan.FromSeconds(0.2) }).RefusalAsync();

        Assert.Equal($"{_proxy.Endpoint} did not answer within 0.2 s.", refusal.Message);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    public async Task A_cut_in_the_middle_of_a_message_fails_the_call(int bytesThatArrive)
    {
        await using var session = await _trust.For(_proxy.Endpoint, SecurityMode.Sign).OpenAsync();
        _proxy.ReplaceNext(chunk => chunk[..bytesThatArrive], thenHangUp: true);

        Assert.Equal(StatusCode.BadConnectionClosed, (await FailureAsync(session)).Status);
    }

    [Fact]
    public async Task A_changed_value_passes_with_no_security_and_is_caught_on_a_signed_channel()
    {
        static byte[] Falsify(byte[] chunk)
        {
            BitConverter.GetBytes(99.0).CopyTo(chunk, chunk.AsSpan().IndexOf(BitConverter.GetBytes(28.5)));
            return chunk;
        }

        await using var open = await _trust.For(_proxy.Endpoint, SecurityMode.None).OpenAsync();
        await using var signed = await _trust.For(_proxy.Endpoint, SecurityMode.Sign).OpenAsync();

        _proxy.ReplaceNext(Falsify);
        Assert.Equal(99, await open.ValueAsync("relayed"));
        _proxy.ReplaceNext(Falsify);
        Assert.Contains("it was changed on the way", (await FailureAsync(signed)).Message);
    }

    [Theory]
    [InlineData(8, "belongs to another channel")]
    [InlineData(13, "a token that is unknown or retired")]
    [InlineData(16, "changed on the way")]
    [InlineData(70, "changed on the way")]
    public async Task A_changed_bit_ends_an_encrypted_channel_for_good(int position, string cause)
    {
        await using var session = await _trust.For(_proxy.Endpoint).OpenAsync();
        _proxy.ReplaceNext(chunk =>
        {
            chunk[position] ^= 1;
            return chunk;
        });

        Assert.Contains(cause, (await FailureAsync(session)).Message);
        Assert.Contains(cause, (await FailureAsync(session)).Message);
    }

    [Theory]
    [InlineData("Sign")]
    [InlineData("SignAndEncrypt")]
    public async Task A_replayed_chunk_is_caught(string mode)
    {
        await using var session = await _trust.For(_proxy.Endpoint, Enum.Parse<SecurityMode>(mode)).OpenAsync();
        Assert.Equal(28.5, await session.ValueAsync("relayed"));
        var earlier = _proxy.ChunksFromServer[^1];

        _proxy.ReplaceNext(_ => earlier);

        Assert.Equal(StatusCode.BadSequenceNumberInvalid, (await FailureAsync(session)).Status);
    }

    [Fact]
    public async Task A_port_that_speaks_another_protocol_is_named_as_such()
    {
        await using var web = new LoopbackListener(async (client, stopping) =>
        {
            await client.ReadChunkAsync(stopping);
            await client.WriteAsync("HTTP/1.1 400 Bad Request\r\n\r\n"u8.ToArray(), stopping);
        });

        Assert.EndsWith("is not OPC UA. Check the port.", (await Sessions.Plain(web.Endpoint).RefusalAsync()).Message);
    }

    private static Task<UaException> FailureAsync(Session session) => Assert.ThrowsAsync<UaException>(() => session.ValueAsync("relayed"));
}
