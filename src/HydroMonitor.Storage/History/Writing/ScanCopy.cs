using System.Buffers;
using System.Buffers.Binary;
using HydroMonitor.Monitoring.Signals;
using Npgsql;

namespace HydroMonitor.Storage.History.Writing;

/// <summary>Writes rows in COPY's binary format. Npgsql's typed importer would need two arrays for each row.</summary>
internal sealed class ScanCopy
{
    private const string Statement = "COPY history.scans (time, line_id, layout_id, tags, signals, qualities) FROM STDIN (FORMAT BINARY)";
    private const int FlushAt = 60_000;
    private const int RealType = 700;
    private const int DoubleType = 701;
    private const int ArrayHeader = 20;

    private static readonly long EpochTicks = new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc).Ticks;

    private readonly ArrayBufferWriter<byte> _buffer = new();

    // The signature, no flags, and no header extension.
    private static readonly byte[] Header = [.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0\0\0\0\0\0\0\0\0"u8];

    public async Task WriteAsync(NpgsqlConnection connection, ArraySegment<ScanRow> rows, CancellationToken cancellation)
    {
        await using var stream = await connection.BeginRawBinaryCopyAsync(Statement, cancellation);
        _buffer.ResetWrittenCount();
        _buffer.Write(Header);
        foreach (var row in rows)
        {
            Append(row);
            if (_buffer.WrittenCount > FlushAt)
            {
                await stream.WriteAsync(_buffer.WrittenMemory, cancellation);
                _buffer.ResetWrittenCount();
            }
        }

        _buffer.Write<byte>([0xFF, 0xFF]);
        await stream.WriteAsync(_buffer.WrittenMemory, cancellation);
    }

    private static void Put(ref Span<byte> rest, int value)
    {
        BinaryPrimitives.WriteInt32BigEndian(rest, value);
        rest = rest[sizeof(int)..];
    }

    private static void Put(ref Span<byte> rest, long value)
    {
        BinaryPrimitives.WriteInt64BigEndian(rest, value);
        rest = rest[sizeof(long)..];
    }

    // The field's length; one dimension, no nulls, the elements' type; their count, and the first index.
    private static void PutArrayHeader(ref Span<byte> rest, int type, int width, int count)
    {
        foreach (var word in (ReadOnlySpan<int>)[ArrayHeader + (count * (sizeof(int) + width)), 1, 0, type, count, 1])
        {
            Put(ref rest, word);
        }
    }

    private void Append(in ScanRow row)
    {
        var room = _buffer.GetSpan(100 + (2 * row.Stored.Size));
        BinaryPrimitives.WriteInt16BigEndian(room, 6);
        var rest = room[sizeof(short)..];
        Put(ref rest, sizeof(long));
        Put(ref rest, (row.Time.UtcTicks - EpochTicks) / TimeSpan.TicksPerMicrosecond);
        Put(ref rest, sizeof(int));
        Put(ref rest, row.Stored.LineId);
        Put(ref rest, sizeof(int));
        Put(ref rest, row.Stored.Id);

        PutArrayHeader(ref rest, DoubleType, sizeof(double), row.Tags.Length);
        foreach (var tag in row.Tags)
        {
            Put(ref rest, sizeof(double));
            Put(ref rest, BitConverter.DoubleToInt64Bits(tag));
        }

        PutArrayHeader(ref rest, RealType, sizeof(float), row.Signals.Length);
        foreach (var signal in row.Signals)
        {
            Put(ref rest, sizeof(float));
            Put(ref rest, BitConverter.SingleToInt32Bits(signal));
        }

        var qualities = row.Qualities.ContainsAnyExcept((byte)Quality.Good) ? row.Qualities : [];
        Put(ref rest, qualities.IsEmpty ? -1 : qualities.Length);
        qualities.CopyTo(rest);
        _buffer.Advance(room.Length - rest.Length + qualities.Length);
    }
}
