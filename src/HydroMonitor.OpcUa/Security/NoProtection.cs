namespace HydroMonitor.OpcUa.Security;

/// <summary>The policy None: chunks travel as they are.</summary>
internal sealed class NoProtection() : ChunkProtection(outgoing: default, incoming: default)
{
    public static NoProtection Instance { get; } = new();

    protected override byte[] Sign(ReadOnlySpan<byte> data) => [];

    protected override bool Verify(ReadOnlySpan<byte> data, ReadOnlySpan<byte> signature) => true;

    protected override void Encrypt(Span<byte> payload, int plainSize)
    {
    }

    protected override int Decrypt(Span<byte> payload) => payload.Length;
}
