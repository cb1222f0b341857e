using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Tests.Support;
using HydroMonitor.OpcUa.Transport;
using HydroMonitor.TestSupport.OpcUa;
using static HydroMonitor.OpcUa.Tests.Support.Sessions;

namespace HydroMonitor.OpcUa.Tests.Client;

public sealed class MutationFuzzTests
{
    private const int HeadersSize = 24;

    /// <summary>Records what node-opcua answers to every service that we use, and plays it back with one chunk damaged.</summary>
    [Fact]
    public async Task A_damaged_conversation_gives_only_clean_errors()
    {
        var plc = await SharedPlc.WithAsync(
            new("fuzzed", 1.5, IsWritable: true) { Unit = "bar" },
            new("fuzzed-array", new[] { 1, 2 }, "Int16") { Parent = "fuzzed" },
            new("fuzzed-text", "text", "String") { Parent = "fuzzed" });
        await using var recorder = new LoopbackProxy(plc);
        await UseEveryServiceAsync(recorder.Endpoint);
        var recorded = recorder.ChunksFromServer;
        var playback = new Playback(recorded, LastChunk: -1);
        await using var server = new LoopbackListener((client, stopping) => playback.AnswerAsync(client, stopping));
        await UseEveryServiceAsync(server.Endpoint);
        var outcomes = new HashSet<StatusCode>();

        foreach (var seed in Fuzzing.Seeds(1500))
        {
            playback = Damage(recorded, new Random(seed));
            var failure = await Record.ExceptionAsync(() => UseEveryServiceAsync(server.Endpoint));

            // The channel reports a bug in a decoder as an internal error, with the bug as its cause.
            var isClean = failure is null or UaException { InnerException: null or IOException or ObjectDisposedException or UaException };
            Assert.True(isClean && failure?.Message.Contains("did not answer") != true, $"Seed {seed}: {failure}");
            outcomes.Add((failure as UaException)?.Status ?? StatusCode.Good);
        }

        Assert.Superset(new HashSet<StatusCode> { StatusCode.Good, StatusCode.BadDecodingError, StatusCode.BadEncodingLimitsExceeded }, outcomes);
    }

    [Fact]
    public void A_damaged_certificate_is_cleanly_refused()
    {
        var root = TestCertificate.Authority("Plant root");
        var genuine = TestCertificate.Server(root).Certificate.RawData;
        using var trust = new TrustFolder(root);
        var check = new ServerTrust(trust.Store, UaEndpoint.Parse("opc.tcp://127.0.0.1"), TimeProvider.System.GetUtcNow());

        foreach (var seed in Fuzzing.Seeds(1000))
        {
            var damaged = new Random(seed).Mutate(genuine);
            var failure = Record.Exception(() => check.Check(new("", new("urn:test-plc", "", IsClient: false), damaged, SecurityMode.Sign, "", [])));

            Assert.True(failure is UaException || (failure is null && damaged.AsSpan().StartsWith(genuine)), $"Seed {seed}: {failure}");
        }
    }

    private static Playback Damage(IReadOnlyList<byte[]> recorded, Random random)
    {
        byte[][] chunks = [.. recorded];
        var index = random.Next(chunks.Length);
        if (random.Next(5) == 0)
        {
            // With its framing damaged the client may rightly wait for more, so the server hangs up after it.
            chunks[index] = random.Mutate(chunks[index]);
            return new Playback(chunks, LastChunk: index);
        }

        var kept = chunks[index].AsSpan().StartsWith("MSG"u8) ? HeadersSize : 8;
        chunks[index] = [.. chunks[index][..kept], .. random.Mutate(chunks[index][kept..])];
        BitConverter.GetBytes(chunks[index].Length).CopyTo(chunks[index], 4);
        return new Playback(chunks, LastChunk: -1);
    }

    private static async Task UseEveryServiceAsync(string endpoint)
    {
        await using var session = await Plain(endpoint).OpenAsync();
        ReadItem Item(string name, int? element = null) => new(session.Resolve(NodeAddress.Parse($"nsu=urn:plant;s={name}")) ?? default, element);
        ReadItem[] items = [Item("fuzzed"), Item("fuzzed-array", 1), Item("fuzzed-text")];
        await session.PollAsync(items);
        await session.WriteAsync([(items[0], 2.5)], Cancellation);
        (await new NodeSurvey(session, maxDepth: 2, maxNodes: 10).RunAsync(items[0].Node, Cancellation)).ForEach(node => session.AddressOf(node.Id));
        var subscription = await Subscription.CreateAsync(session, items, TimeSpan.FromMilliseconds(100), Cancellation);
        await subscription.PublishAsync(Cancellation);
    }

    /// <summary>Answers each request with the next chunk, over as many connections as the client makes.</summary>
    private sealed record Playback(IReadOnlyList<byte[]> Chunks, int LastChunk)
    {
        private int _next;

        public async Task AnswerAsync(Stream client, CancellationToken stopping)
        {
            var index = -2;
            while (index != LastChunk && !(await client.ReadChunkAsync(stopping)).AsSpan().StartsWith("CLO"u8) && (index = _next++) < Chunks.Count)
            {
                await client.WriteAsync(Chunks[index], stopping);
            }
        }
    }
}
