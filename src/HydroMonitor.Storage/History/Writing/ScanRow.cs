using System.Runtime.InteropServices;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>One line at one scan.</summary>
/// <param name="Scan">The data of all the feed's lines.</param>
internal readonly record struct ScanRow(DateTimeOffset Time, StoredLayout Stored, ReadOnlyMemory<byte> Scan)
{
    public ReadOnlySpan<byte> Data => Scan.Span.Slice(Stored.Offset, Stored.Size);

    public ReadOnlySpan<double> Tags => MemoryMarshal.Cast<byte, double>(Data)[..Stored.Tags];

    public ReadOnlySpan<float> Signals => MemoryMarshal.Cast<byte, float>(Data[(Stored.Tags * sizeof(double))..^Stored.Tags]);

    public ReadOnlySpan<byte> Qualities => Data[^Stored.Tags..];
}
