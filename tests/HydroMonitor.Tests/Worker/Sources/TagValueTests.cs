using HydroMonitor.Monitoring.Signals;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using HydroMonitor.Worker.Sources;
using static HydroMonitor.Tests.Support.SourcePlant;

namespace HydroMonitor.Tests.Worker.Sources;

public sealed class TagValueTests
{
    [Theory]
    [InlineData("poll")]
    [InlineData("subscribe")]
    public async Task Scale_offset_element_and_status_make_the_reading_and_the_source_time_plays_no_part(string mode)
    {
        await using var plc = await TestPlc.StartAsync(
            null,
            new("counts", 1000, "Int16") { SourceTime = "1601-01-01T00:00:00Z" },
            new("taps", new[] { 28.5, 21.25 }, "Float") { SourceTime = "2099-01-01T00:00:00Z" },
            new("running", 1, "Boolean") { Status = "GoodLocalOverride" },
            new("doubtful", 4.0) { Status = "UncertainLastUsableValue" },
            new("failed", 5.0) { Status = "BadSensorFailure" });
        string[] tags = [Tag("counts", "scale: 0.125, offset: -25"), Tag("taps", "element: 1"), Tag("running"), Tag("doubtful"), Tag("failed")];
        await using var source = new WatchedSource(With($"{Open(plc.Endpoint)}, mode: {mode}", tags));

        await source.ReadsAsync(Reading.Good(100), Reading.Good(21.25), Reading.Good(1), new(4, Quality.Uncertain), Reading.Missing);

        Assert.Equal(SourceState.Delivering, source.Status.State);
    }

    [Theory]
    [InlineData("poll")]
    [InlineData("subscribe")]
    public async Task A_node_that_vanishes_is_the_only_bad_tag_and_is_read_again_when_it_returns(string mode)
    {
        await using var plc = await TestPlc.StartAsync(null, new("PT101", 28.5), new("PT102", 21.0));
        await using var source = new WatchedSource(With($"{Open(plc.Endpoint)}, mode: {mode}", Tag("PT101"), Tag("PT102")));
        await source.ReadsAsync(Reading.Good(28.5), Reading.Good(21));

        await plc.RemoveAsync("PT102");
        await source.ReadsAsync(Reading.Good(28.5), Reading.Missing);
        await plc.SetAsync(new PlcVariable("PT102", 22.0));
        await source.ReadsAsync(Reading.Good(28.5), Reading.Good(22));

        Assert.Equal(1, (await plc.SeenAsync()).Requests["CreateSession"]);
    }

    [Fact]
    public async Task A_namespace_that_appears_after_the_server_has_started_is_found()
    {
        await using var plc = await TestPlc.StartAsync();
        await using var source = new WatchedSource(With(Open(plc.Endpoint), Tag("PT101")));
        await source.IsLostAsync("every tag is bad");

        await plc.SetAsync(new PlcVariable("PT101", 28.5));
        await source.ReadsAsync(Reading.Good(28.5));
    }

    [Fact]
    public async Task A_subscribed_value_that_never_changes_stays_good_while_keep_alives_arrive()
    {
        await using var plc = await TestPlc.StartAsync(null, new PlcVariable("PT101", 28.5));
        await using var source = new WatchedSource(With($"{Open(plc.Endpoint)}, mode: subscribe", Tag("PT101")));
        await source.ReadsAsync(Reading.Good(28.5));

        // Together these are longer than a value may go unconfirmed.
        for (var round = 0; round < 3; round++)
        {
            source.Clock.Advance(TimeSpan.FromSeconds(50));
            await Eventually.True("a keep-alive has come", () =>
            {
                source.Scan();
                Assert.Equal([Reading.Good(28.5)], source.Readings);
                return source.Status.DataAge == TimeSpan.Zero;
            });
        }

        Assert.Equal(1, (await plc.SeenAsync()).Requests["CreateMonitoredItems"]);
    }

    [Fact]
    public async Task A_write_undoes_scale_and_offset_and_reports_what_the_node_then_holds_or_why_not()
    {
        await using var plc = await TestPlc.StartAsync(null, new("speed", 0, "Int16", IsWritable: true), new("locked", 2.0));
        await using var proxy = new LoopbackProxy(server: null);
        await using var source = new WatchedSource(With(Open(proxy.Endpoint), Tag("speed", "scale: 0.5, offset: 10"), Tag("locked")));
        Task<WriteOutcome> Write(int tag, double value) =>
            source.Source.WriteAsync(source.Plant.Tags[tag].Address!, value, TestContext.Current.CancellationToken);

        Assert.Equal(new WriteOutcome(null, "The source plc is not connected."), await Write(0, 60));
        proxy.Server = plc;
        await source.ReadsAsync(Reading.Good(10), Reading.Good(2));

        Assert.Equal(new WriteOutcome(60), await Write(0, 60.2));
        Assert.Equal(100, await plc.GetAsync<int>("speed"));
        Assert.Equal(new WriteOutcome(null, "The write was refused: BadNotWritable."), await Write(1, 3));
    }
}
