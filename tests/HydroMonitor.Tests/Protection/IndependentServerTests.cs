using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using HydroMonitor.Worker.Sources;

namespace HydroMonitor.Tests.Protection;

/// <summary>Protection against node-opcua.</summary>
public sealed class IndependentServerTests
{
    private static readonly PlcVariable High = new("PT", 12.0);
    private static readonly PlcVariable Flush = new("Flush", false, "Boolean", IsWritable: true);
    private static readonly PlcVariable[] Outputs = [Flush, new("Speed", 0, "Int16", IsWritable: true), new("Beat", 0, "UInt16", IsWritable: true)];

    [Fact]
    public async Task A_trip_reaches_the_plc_in_each_nodes_own_type_and_is_kept_in_history()
    {
        var database = await TestPostgres.NewDatabaseAsync();
        await using var plc = await TestPlc.StartAsync(null, [High, .. Outputs]);
        await using var service = await WatchAsync(plc.Endpoint, database: database);

        await Eventually.True("both outputs trip", async () => await IsFlushingAsync(plc) && await plc.GetAsync<int>("Speed") == 625);

        await Query.EventuallyAsync(
            database, "SELECT 1 FROM protective_writes WHERE line = 'main' AND output = 'Speed' AND event = 'written' AND read_back = 62.5");
        await Query.EventuallyAsync(database, "SELECT 1 FROM samples WHERE signal = 'Beat' AND value > 2");
    }

    [Fact]
    public async Task A_plc_that_comes_back_with_its_outputs_cleared_is_tripped_again()
    {
        await using var plc = await TestPlc.StartAsync(null, [High, .. Outputs]);
        await using var restarted = await TestPlc.StartAsync(new() { NamespacesBefore = 2 }, [High with { Value = 5.0 }, .. Outputs]);
        await using var proxy = new LoopbackProxy(plc);
        await using var service = await WatchAsync(proxy.Endpoint);
        await Eventually.True("the flush trips", () => IsFlushingAsync(plc));

        proxy.Server = restarted;
        proxy.ReplaceNext(_ => [], thenHangUp: true);

        await Eventually.True("the flush is asserted again", () => IsFlushingAsync(restarted));
    }

    [Fact]
    public async Task A_write_that_the_plc_refuses_raises_an_alarm_that_names_the_output()
    {
        await using var plc = await TestPlc.StartAsync(null, [High, Flush with { IsWritable = false }, .. Outputs[1..]]);
        await using var service = await WatchAsync(plc.Endpoint);

        var alarm = await service.ClientAs(Role.Viewer).AlarmAsync("system");

        Assert.Equal(("main", "output Flush"), (alarm.GetProperty("line").GetString(), alarm.GetProperty("location").GetString()));
        Assert.Contains("The write was refused", alarm.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_advisory_line_sends_the_plc_no_write_at_all()
    {
        await using var plc = await TestPlc.StartAsync(null, [High, .. Outputs]);
        await using (var service = await WatchAsync(plc.Endpoint, "advisory"))
        {
            await service.ClientAs(Role.Viewer).OutputAsync("Flush", output => output is { Value: 1, ReadBack: 0, Trip.IsLatched: false });
        }

        var requests = (await plc.SeenAsync()).Requests.Keys;
        Assert.Contains(requests, service => service.StartsWith("Read", StringComparison.Ordinal));
        Assert.DoesNotContain(requests, service => service.StartsWith("Write", StringComparison.Ordinal));
    }

    private static async Task<bool> IsFlushingAsync(TestPlc plc) => await plc.GetAsync<int>("Flush") == 1;

    private static Task<TestService> WatchAsync(string endpoint, string mode = "armed", string database = "none") =>
        TestService.StartAsync(
            ProtectedPlant.File(endpoint, mode), settings => settings with { Database = database }, services => services.AddOpcUaSources());
}
