using CsCheck;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Tests.Support;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.OpcUa.Tests.Transport;

public sealed class FramingTests
{
    private static readonly byte[] ClientNonce = [.. Enumerable.Range(0, 32).Select(i => (byte)i)];
    private static readonly byte[] ServerNonce = [.. Enumerable.Range(100, 32).Select(i => (byte)i)];

    private static readonly Gen<(SecurityPolicy Policy, SecurityMode Mode, int Size, int Seed)> Messages = Gen.Select(
        Gen.Int[0, 2].Select(index => SecurityPolicy.All[index]),
        Gen.Bool.Select(encrypts => encrypts ? SecurityMode.SignAndEncrypt : SecurityMode.Sign),
        Gen.OneOf(Gen.Int[1, 100], Gen.Int[8100, 8200], Gen.Int[1, 40_000]),
        Gen.Int);

    [Fact]
    public void A_sealed_message_of_any_size_arrives_whole_and_not_at_all_if_one_bit_is_changed() => Messages.ForSeeds(500, input =>
    {
        var random = new Random(input.Seed);
        var body = new byte[input.Size];
        random.NextBytes(body);
        using var wire = new MemoryStream();
        var sender = Over(wire, new SymmetricProtection(input.Policy, input.Mode, ClientNonce, ServerNonce));
        Complete(sender.SendAsync(MessageType.Message, requestId: 7, body, Sessions.Cancellation).AsTask());
        var sent = wire.ToArray();
        byte[] Open() => Receive(sent, new SymmetricProtection(input.Policy, input.Mode, ServerNonce, ClientNonce));

        Assert.Equal(body, Open());
        Assert.InRange(BitConverter.ToInt32(sent, 4), 0, 8192);
        sent[random.Next(sent.Length)] ^= (byte)(1 << random.Next(8));
        Assert.Throws<UaException>(Open);
    });

    [Theory]
    [InlineData(1, 65_512, "a chunk of 65536 bytes, and the limit is 65535.")]
    [InlineData(1025, 1, "too many chunks, and the limit is 1024.")]
    [InlineData(140, 60_000, "too many bytes, and the limit is 8388608.")]
    public void A_message_past_a_limit_is_refused(int chunks, int size, string limit)
    {
        byte[] wire = [.. Enumerable.Range(1, chunks).SelectMany(i => Chunk(i < chunks ? 'C' : 'F', (uint)i, size))];

        Assert.EndsWith(limit, Assert.Throws<UaException>(() => Receive(wire, NoProtection.Instance)).Message);
    }

    [Theory]
    [InlineData(51u, 52u, true)]
    [InlineData(51u, 51u, false)]
    [InlineData(51u, 53u, false)]
    [InlineData(51u, 1u, false)]
    [InlineData(uint.MaxValue, 0u, true)]
    [InlineData(uint.MaxValue - 1000, 1u, true)]
    [InlineData(uint.MaxValue - 1000, 1024u, false)]
    public void Sequence_numbers_rise_by_one_and_wrap_only_near_the_top(uint first, uint second, bool isAccepted)
    {
        var failure = Record.Exception(() => Receive([.. Chunk('C', first, 1), .. Chunk('F', second, 1)], NoProtection.Instance));

        Assert.Equal(isAccepted ? null : StatusCode.BadSequenceNumberInvalid, (failure as UaException)?.Status);
    }

    private static byte[] Chunk(char part, uint number, int size) =>
        [.. "MSG"u8, (byte)part, .. new uint[] { 24 + (uint)size, 1, 1, number, 7 }.SelectMany(BitConverter.GetBytes), .. new byte[size]];

    private static MessageStream Over(Stream wire, ChunkProtection protection)
    {
        var headers = new SecurityHeaders(security: null);
        headers.UseToken(channelId: 1, tokenId: 1, protection);
        return new MessageStream(new ChunkStream(wire), new PeerLimits(8192, 0, 0), headers);
    }

    private static byte[] Receive(byte[] wire, ChunkProtection protection)
    {
        var receiving = Over(new MemoryStream(wire), protection).ReceiveAsync(Sessions.Cancellation).AsTask();
        Complete(receiving);
        return receiving.Result.Body.Take(receiving.Result.Body.Remaining).ToArray();
    }

    // A stream in memory never makes anyone wait.
    private static void Complete(Task task) => task.GetAwaiter().GetResult();
}
