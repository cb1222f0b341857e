using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using HydroMonitor.Worker.Sources;
using static HydroMonitor.Tests.Support.SourcePlant;

namespace HydroMonitor.Tests.Worker.Sources;

/// <summary>What goes wrong between us and a PLC.</summary>
public sealed class LinkFaultTests
{
    [Theory]
    [InlineData("poll")]
    [InlineData("subscribe")]
    public async Task After_a_restart_that_shifts_the_namespaces_the_same_node_is_read_again(string mode)
    {
        await using var after = await TestPlc.StartAsync(new PlcOptions { NamespacesBefore = 3 }, new PlcVariable("PT101", 31.0));
        var before = await TestPlc.StartAsync(null, new PlcVariable("PT101", 28.5));
        await using var proxy = new LoopbackProxy(before);
        await using var source = new WatchedSource(With($"{Open(proxy.Endpoint)}, mode: {mode}", Tag("PT101")));
        await source.ReadsAsync(Reading.Good(28.5));

        proxy.Server = null;
        await before.DisposeAsync();
        await source.ReadsAsync(Reading.Missing);
        Assert.Equal(SourceState.Lost, source.Status.State);
        proxy.Server = after;

        await source.ReadsAsync(Reading.Good(31));
        Assert.Equal(1, (await after.SeenAsync()).Sessions);
    }

    [Theory]
    [InlineData("poll")]
    [InlineData("subscribe")]
    public async Task On_a_silent_link_no_old_value_looks_live_and_data_flows_within_5_s_of_its_return(string mode)
    {
        await using var plc = await TestPlc.StartAsync(null, new("PT101", 28.5), new("PT102", 21.0));
        await using var proxy = new LoopbackProxy(plc);
        await using var source = new WatchedSource(With($"endpoint: \"{proxy.Endpoint}\", security: none, mode: {mode}", Tag("PT101"), Tag("PT102")));
        await source.ScanUntilAsync("data flows", () => source.Status.State == SourceState.Delivering, step: 0);

        proxy.Stall();
        await source.ScanUntilAsync(
            "an attempt to reconnect has timed out", () => source.Status.Problem?.StartsWith(proxy.Endpoint, StringComparison.Ordinal) == true, step: 1);
        Assert.Equal(SourceState.Lost, source.Status.State);
        Assert.Equal([Reading.Missing, Reading.Missing], source.Readings);
        Assert.True(source.Status.DataAge > TimeSpan.FromSeconds(4));

        proxy.Resume();
        source.Clock.Advance(TimeSpan.FromSeconds(5));
        await source.ScanUntilAsync("data flows again, with the clock held", () => source.Readings[0] == Reading.Good(28.5), step: 0);
    }

    [Fact]
    public async Task Values_go_stale_by_their_age_while_the_socket_is_open_and_a_clock_step_changes_nothing()
    {
        await using var plc = await TestPlc.StartAsync(null, new PlcVariable("PT101", 28.5));
        await using var source = new WatchedSource(With(Open(plc.Endpoint), Tag("PT101")));
        await source.ReadsAsync(Reading.Good(28.5));
        var readings = new Reading[1];

        source.Clock.Error = TimeSpan.FromHours(1);
        Assert.Equal(SourceState.Delivering, source.Source.CopyLatest(readings).State);
        await source.Source.RefreshAsync();
        source.Clock.Error = TimeSpan.FromHours(-1);
        source.Clock.Advance(TimeSpan.FromSeconds(121));

        Assert.Equal(SourceState.Lost, source.Source.CopyLatest(readings).State);
        Assert.Equal([Reading.Missing], readings);
    }

    [Fact]
    public async Task A_server_that_stays_away_is_tried_about_once_in_two_seconds()
    {
        await using var proxy = new LoopbackProxy(server: null);
        await using var source = new WatchedSource(With(Open(proxy.Endpoint), Tag("PT101")));
        var start = source.Clock.GetTimestamp();

        await source.ScanUntilAsync("ten attempts were made", () => proxy.Connections >= 10, step: 0.25);

        // At the shortest that jitter allows: 0.125 + 0.25 + 0.5 s, and then six times 1 s.
        Assert.True(source.Clock.GetElapsedTime(start) >= TimeSpan.FromSeconds(6.875));
    }

    [Fact]
    public void The_wait_between_attempts_is_jittered_and_capped()
    {
        var backoff = new ReconnectBackoff();
        var waits = Enumerable.Range(0, 200).Select(_ => backoff.Next(TimeSpan.Zero, failure: null).TotalSeconds).ToList();

        Assert.InRange(waits[0], 0.125, 0.25);
        Assert.All(waits.Skip(3), wait => Assert.InRange(wait, 1, 2));
        Assert.True(waits.Distinct().Count() > 100);
    }

    [Theory]
    [InlineData("BadUserAccessDenied")]
    [InlineData("BadIdentityTokenRejected")]
    [InlineData("BadIdentityTokenInvalid")]
    public void The_wait_is_long_after_a_refused_login_however_the_server_words_it(string status)
    {
        var wait = new ReconnectBackoff().Next(TimeSpan.Zero, new UaException(Enum.Parse<StatusCode>(status), ""));

        Assert.InRange(wait.TotalSeconds, 15, 30);
    }

    [Fact]
    public async Task The_configured_address_is_kept_when_the_server_advertises_another()
    {
        // The server advertises its own port, and under another name; the proxy sees both connections only if we ignore that.
        await using var plc = await TestPlc.StartAsync(new PlcOptions { AdvertisedHost = "localhost" }, new PlcVariable("PT101", 28.5));
        await using var proxy = new LoopbackProxy(plc);
        await using var source = new WatchedSource(With(Open(proxy.Endpoint), Tag("PT101")));

        await source.ReadsAsync(Reading.Good(28.5));

        Assert.Contains($"opc.tcp://localhost:{plc.Port}", System.Text.Encoding.Latin1.GetString([.. proxy.ChunksFromServer.SelectMany(chunk => chunk)]));
        Assert.Equal(2, proxy.Connections);
    }

    [Fact]
    public async Task A_session_that_answers_with_nothing_usable_is_lost_and_then_rebuilt()
    {
        await using var plc = await TestPlc.StartAsync(null, new PlcVariable("PT101", 28.5) { Status = "BadNoCommunication" });
        await using var source = new WatchedSource(With(Open(plc.Endpoint), Tag("PT101")));
        await source.IsLostAsync("The server answers, but every tag is bad. PT101 is BadNoCommunication");

        await Eventually.True("a second session is opened", async () =>
        {
            await source.Source.RefreshAsync();
            source.Clock.Advance(TimeSpan.FromSeconds(20));
            return (await plc.SeenAsync()).Requests["CreateSession"] > 1;
        });
    }
}
