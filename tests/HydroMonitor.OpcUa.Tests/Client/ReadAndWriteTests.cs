using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Tests.Support;
using HydroMonitor.TestSupport.OpcUa;
using static HydroMonitor.OpcUa.Tests.Support.Sessions;

namespace HydroMonitor.OpcUa.Tests.Client;

public sealed class ReadAndWriteTests
{
    [Theory]
    [InlineData("Boolean", 1, 0)]
    [InlineData("SByte", -128, 127)]
    [InlineData("Byte", 255, 7)]
    [InlineData("Int16", -32_768, -2)]
    [InlineData("UInt16", 65_535, 40_000)]
    [InlineData("Int32", -2_147_483_648, -70_000)]
    [InlineData("UInt32", 4_294_967_295, 3_000_000_000)]
    [InlineData("Int64", -5_000_000_000, -6_000_000_001)]
    [InlineData("UInt64", 9_223_372_036_854_775_808d, 5_000_000_001)]
    [InlineData("Float", 28.3, -0.15625)]
    [InlineData("Double", 1800.7, -1e-300)]
    public async Task Each_numeric_type_is_read_and_written(string type, double held, double written)
    {
        var plc = await SharedPlc.WithAsync(new PlcVariable(type, held, type, IsWritable: true));
        await using var session = await Plain(plc.Endpoint).OpenAsync();

        Assert.Equal([new NumericValue(held, StatusCode.Good)], await session.PollAsync(session.Item(type)));
        Assert.Equal([StatusCode.Good], await session.WriteAsync([(session.Item(type), written)], Cancellation));
        Assert.Equal(written, await plc.GetAsync<double>(type));
    }

    [Theory]
    [InlineData("i=7", 1)]
    [InlineData("i=4000000000", 2)]
    [InlineData("s=\"DB1\".\"Druck Süd\"", 3)]
    [InlineData("g=09087e75-8e5e-499b-954f-f2a9603db28a", 4)]
    [InlineData("b=M/RbKBsRVkePCePcx24oRA==", 5)]
    public async Task Each_kind_of_node_id_finds_its_node(string id, double value)
    {
        var plc = await SharedPlc.WithAsync(new PlcVariable($"kind-{value}", value) { Id = id });
        await using var session = await Plain(plc.Endpoint).OpenAsync();

        var values = await session.PollAsync(new ReadItem(session.Resolve(NodeAddress.Parse($"nsu=urn:plant;{id}"))!.Value));

        Assert.Equal(value, values[0].Value);
    }

    [Fact]
    public async Task One_element_of_an_array_is_read_and_written()
    {
        var plc = await SharedPlc.WithAsync(new PlcVariable("taps", new[] { 28.5, 21.25, 8 }, "Float", IsWritable: true));
        await using var session = await Plain(plc.Endpoint).OpenAsync();

        var values = await session.PollAsync(session.Item("taps", 1), session.Item("taps", 3), session.Item("taps"));
        await session.WriteAsync([(session.Item("taps", 2), 9.5)], Cancellation);

        Assert.Equal(
            [new(21.25, StatusCode.Good), NumericValue.Bad(StatusCode.BadIndexRangeNoData), NumericValue.Bad(StatusCode.BadTypeMismatch)], values);
        Assert.Equal(new[] { 28.5, 21.25, 9.5 }, await plc.GetAsync<double[]>("taps"));
    }

    [Fact]
    public async Task Each_item_has_its_own_status_and_a_bad_one_has_no_value()
    {
        string[] names = ["text", "failed", "doubtful", "absent", "not-a-number", "sound"];
        var plc = await SharedPlc.WithAsync(
            new("text", "12", "String"),
            new("failed", 3.0) { Status = "BadSensorFailure" },
            new("doubtful", 4.0) { Status = "UncertainSensorNotAccurate" },
            new("not-a-number", double.NaN),
            new("sound", 5.0));
        await using var session = await Plain(plc.Endpoint).OpenAsync();

        Assert.Equal(
            [
                NumericValue.Bad(StatusCode.BadTypeMismatch),
                NumericValue.Bad(StatusCode.BadSensorFailure),
                new(4, StatusCode.UncertainSensorNotAccurate),
                NumericValue.Bad(StatusCode.BadNodeIdUnknown),
                NumericValue.Bad(StatusCode.BadOutOfRange),
                new(5, StatusCode.Good),
            ],
            await session.PollAsync([.. names.Select(name => session.Item(name))]));
    }

    [Fact]
    public async Task A_write_that_cannot_be_made_says_why_and_changes_nothing()
    {
        var plc = await SharedPlc.WithAsync(
            new("narrow", 1, "Byte", IsWritable: true), new("locked", 2.0), new("rounded", 0, "Int16", IsWritable: true));
        await using var session = await Plain(plc.Endpoint).OpenAsync();

        var statuses = await session.WriteAsync(
            [(session.Item("narrow"), 256), (session.Item("locked"), 9), (session.Item("nowhere"), 9), (session.Item("rounded"), 41.6)], Cancellation);

        Assert.Equal([StatusCode.BadOutOfRange, StatusCode.BadNotWritable, StatusCode.BadNodeIdUnknown, StatusCode.Good], statuses);
        Assert.Equal((1, 2, 42), (await plc.GetAsync<int>("narrow"), await plc.GetAsync<int>("locked"), await plc.GetAsync<int>("rounded")));
    }

    [Theory]
    [InlineData(false, 7)]
    [InlineData(true, 50)]
    public async Task A_low_limit_on_nodes_per_call_is_kept_whether_or_not_the_server_states_it(bool hidesLimit, int largestRequest)
    {
        var numbers = Enumerable.Range(0, 50).ToList();
        await using var plc = await TestPlc.StartAsync(
            new PlcOptions { MaxNodesPerCall = 7, HidesLimits = hidesLimit }, [.. numbers.Select(i => new PlcVariable($"T{i}", i))]);
        await using var session = await Plain(plc.Endpoint).OpenAsync();

        var values = await session.PollAsync([.. numbers.Select(i => session.Item($"T{i}"))]);

        Assert.Equal(numbers.Select(i => new NumericValue(i, StatusCode.Good)), values);
        var seen = await plc.SeenAsync();
        Assert.Equal((largestRequest, 1), (seen.LargestRead, seen.MostReadsAtOnce));
    }

    [Fact]
    public async Task Browsing_follows_continuation_points_and_stops_at_its_limit()
    {
        var names = Enumerable.Range(0, 1100).Select(i => $"child{i}").ToList();
        var plc = await SharedPlc.WithAsync([new("family", 0), .. names.Select(name => new PlcVariable(name, 0) { Parent = "family" })]);
        await using var session = await Plain(plc.Endpoint).OpenAsync();

        var all = await session.BrowseAsync(session.Item("family").Node, limit: 5000, Cancellation);
        var few = await session.BrowseAsync(session.Item("family").Node, limit: 3, Cancellation);

        Assert.Equal(names, all.Children.Select(child => child.Name));
        Assert.Equal(3, few.Children.Count);
    }
}
