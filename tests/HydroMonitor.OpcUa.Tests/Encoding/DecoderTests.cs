using CsCheck;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Tests.Support;

namespace HydroMonitor.OpcUa.Tests.Encoding;

public sealed class DecoderTests
{
    private static readonly Gen<string> Text = Gen.Char["aZ09 ;=%\"/.ü水"].Array[1, 20].Select(letters => new string(letters));

    private static readonly Gen<NodeId> NodeIds = Gen.OneOf(Gen.UShort[0, 2], Gen.UShort).SelectMany(index => Gen.OneOf(
        Gen.OneOf(Gen.UInt[0, 300], Gen.UInt[65_000, 66_000], Gen.UInt).Select(number => new NodeId(number, index)),
        Text.Select(text => new NodeId(text, index)),
        Gen.Guid.Select(guid => NodeId.FromGuid(guid, index)),
        Gen.Byte.Array[1, 40].Select(bytes => NodeId.FromBytes(bytes, index))));

    /// <summary>A value of each built-in type, then noise: random bytes alone would seldom get past the first two.</summary>
    private static readonly Gen<byte[]> NearlyValues = Gen.Select(
        Gen.Byte, Gen.Int[0, 33], Gen.Int[0, 3], Gen.OneOf(Gen.Byte[0, 3], Gen.Const((byte)0), Gen.Byte).Array[0, 80],
        (fields, type, flags, rest) => (byte[])[(byte)(fields | 1), (byte)(type | (flags << 6)), .. rest]);

    [Theory]
    [InlineData("0048", "i=72")]
    [InlineData("01050104", "ns=5;i=1025")]
    [InlineData("03010006000000486F74E6B0B4", "ns=1;s=Hot水")]
    [InlineData("040400912B967275FAE64A8D28B404DC7DAF63", "ns=4;g=72962b91-fa75-4ae6-8d28-b404dc7daf63")]
    public void Node_ids_have_the_bytes_that_the_specification_shows(string hex, string text)
    {
        var writer = new UaWriter();
        writer.WriteNodeId(NodeAddress.Parse(text).Id);

        Assert.Equal(hex, Convert.ToHexString(writer.Written));
        Assert.Equal(text, new UaReader(Convert.FromHexString(hex)).ReadNodeId().ToString());
    }

    [Fact]
    public void Any_node_id_survives_the_wire_and_being_written_out() => Gen.Select(NodeIds, Text).ForSeeds(2000, input =>
    {
        var (id, uri) = input;
        var writer = new UaWriter();
        writer.WriteNodeId(id);
        var reader = new UaReader(writer.Written);
        var lasting = new NodeAddress(id with { Namespace = 0 }, uri);

        Assert.Equal((id, 0), (reader.ReadNodeId(), reader.Remaining));
        Assert.Equal(new NodeAddress(id), NodeAddress.Parse(id.ToString()));
        Assert.Equal(lasting, NodeAddress.Parse(lasting.ToString()));
    });

    [Fact]
    public void Any_number_that_fits_its_type_survives_the_wire() =>
        Gen.Select(Gen.Int[1, 11], Gen.Double[-2, 2], Gen.Int[0, 64]).ForSeeds(5000, input =>
        {
            var type = (BuiltInType)input.Item1;
            var number = type.Fit(Math.ScaleB(input.Item2, input.Item3)) ?? 1;
            var writer = new UaWriter();
            writer.WriteDataValue(new DataValue(new Variant(type, number)));

            Assert.Equal(new NumericValue(number, StatusCode.Good), new UaReader(writer.Written).ReadNumericValue(isElement: false));
        });

    [Fact]
    public void A_float_reads_as_the_short_decimal_that_it_stands_for_and_loses_nothing() =>
        Gen.Select(Gen.Int[-999_999, 999_999], Gen.Int).ForSeeds(20_000, input =>
        {
            var (typed, any) = (input.Item1 / 1000.0, BitConverter.Int32BitsToSingle(input.Item2));

            Assert.Equal(typed, BuiltInTypes.Widen((float)typed));
            Assert.Equal(any, (float)BuiltInTypes.Widen(any));
        });

    [Fact]
    public void Any_bytes_give_a_value_or_a_clean_error_and_the_polling_path_ends_where_the_general_one_does()
    {
        var decoded = 0;
        NearlyValues.ForSeeds(20_000, bytes =>
        {
            var (general, polling) = (EndOf(bytes, r => r.ReadDataValue()), EndOf(bytes, r => r.ReadNumericValue(bytes.Length % 2 == 0)));
            Assert.Equal(general, polling);
            decoded += general is null ? 0 : 1;
        });

        Assert.True(decoded > 2000, $"Only {decoded} inputs were values, so the generator proves little.");
    }

    [Theory]
    [InlineData("010CFFFFFF7F")] // A string of 2 GiB.
    [InlineData("010FFEFFFFFF")] // A byte string of -2 bytes.
    [InlineData("018BA0860100")] // 100,000 doubles, none of which follow.
    [InlineData("0198FFFFFF7F")] // Two thousand million variants.
    [InlineData("01C60000000000000040")] // A matrix with a thousand million dimensions.
    [InlineData("0116000001FFFFFF7F")] // A structure of 2 GiB.
    public void A_false_length_buys_no_memory(string hex)
    {
        var bytes = Convert.FromHexString(hex);
        EndOf(bytes, reader => reader.ReadDataValue());
        var before = GC.GetAllocatedBytesForCurrentThread();

        var end = EndOf(bytes, reader => reader.ReadDataValue());

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000);
        Assert.Null(end);
    }

    [Theory]
    [InlineData("01", "1701", "00")] // Data values within data values.
    [InlineData("01", "9801000000", "00")] // Arrays of variants.
    [InlineData("0119", "40", "00")] // Diagnostics.
    public void Nesting_is_followed_for_31_levels_and_refused_beyond(string start, string level, string end)
    {
        UaReader Nested(int depth) => new(Convert.FromHexString(start + string.Concat(Enumerable.Repeat(level, depth)) + end));
        var shallow = Nested(31);

        shallow.ReadDataValue();

        Assert.Equal(0, shallow.Remaining);
        Assert.EndsWith("and the limit is 32.", Assert.Throws<UaException>(() => Nested(32).ReadDataValue()).Message);
    }

    [Fact]
    public void Arrays_are_limited_one_by_one_and_all_together()
    {
        static byte[] Booleans(int count) => [0x81, .. BitConverter.GetBytes(count), .. new byte[count]];
        static string Refusal(byte[] variant) => Assert.Throws<UaException>(() => new UaReader((byte[])[1, .. variant]).ReadDataValue()).Message;

        Assert.Equal(100_000, new UaReader((byte[])[1, .. Booleans(100_000)]).ReadDataValue().Value.Elements!.Count);
        Assert.EndsWith("the limit is 100000.", Refusal(Booleans(100_001)));
        Assert.EndsWith("the limit is 500000.", Refusal([0x98, 6, 0, 0, 0, .. Enumerable.Repeat(Booleans(100_000), 6).SelectMany(array => array)]));
    }

    [Fact]
    public void A_tag_that_points_at_an_array_past_the_limit_is_one_bad_tag()
    {
        var reader = new UaReader((byte[])[1, 0x83, .. BitConverter.GetBytes(200_000), .. new byte[200_000], 1, 3, 42]);

        Assert.Equal(NumericValue.Bad(StatusCode.BadTypeMismatch), reader.ReadNumericValue(isElement: false));
        Assert.Equal(new NumericValue(42, StatusCode.Good), reader.ReadNumericValue(isElement: false));
    }

    /// <summary>How many bytes are left after the read, or null if it was refused.</summary>
    private static int? EndOf(byte[] bytes, Action<UaReader> read)
    {
        try
        {
            var reader = new UaReader(bytes);
            read(reader);
            return reader.Remaining;
        }
        catch (UaException)
        {
            return null;
        }
    }
}
