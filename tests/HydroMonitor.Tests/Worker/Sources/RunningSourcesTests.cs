using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using HydroMonitor.Worker;
using HydroMonitor.Worker.Sources;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using static HydroMonitor.Tests.Support.SourcePlant;

namespace HydroMonitor.Tests.Worker.Sources;

/// <summary>Sources inside the whole service.</summary>
public sealed class RunningSourcesTests
{
    [Fact]
    public async Task A_stalled_source_holds_up_no_other_and_its_deadline_ignores_the_plant_clock()
    {
        await using var plc = await TestPlc.StartAsync(null, new("PT101", 28.5), new("PT201", 5.0));
        await using var proxy = new LoopbackProxy(plc);
        var (seen, plantClock) = (new LastScan(), new FakeTimeProvider(TimeProvider.System.GetUtcNow()));
        var plant = WithSources($"plc: {{ {Open(plc.Endpoint)} }}, far: {{ {Open(proxy.Endpoint)} }}", Tag("PT101"), Tag("PT201", source: "far"));
        await using var service = await TestService.StartAsync(
            plant, settings => settings with { PlantClock = plantClock }, services => services.AddOpcUaSources().AddSingleton<IEngineObserver>(seen));
        Task ScansShow(double near, double far) => Eventually.True($"a scan has {near} and {far}", () =>
        {
            plantClock.Advance(TimeSpan.FromMinutes(5));
            return seen.Readings.SequenceEqual([Reading.Good(near), Reading.Good(far)]);
        });
        await ScansShow(28.5, 5);

        proxy.Stall();
        await plc.SetAsync(new("PT101", 29.5), new("PT201", 6.0));
        await ScansShow(29.5, 5);

        Assert.Equal(2, proxy.Connections);
    }

    [Fact]
    public async Task A_server_that_accepts_the_connection_and_stays_silent_raises_source_lost_with_the_cause()
    {
        await using var silent = new LoopbackListener((_, stopping) => Task.Delay(Timeout.Infinite, stopping));
        var plantClock = new FakeTimeProvider(TimeProvider.System.GetUtcNow());
        await using var service = await TestService.StartAsync(
            With(Open(silent.Endpoint, timeout: "0.2 s"), Tag("PT101")),
            settings => settings with { PlantClock = plantClock },
            services => services.AddOpcUaSources());

        await Eventually.True("the alarm names the silence", () =>
        {
            plantClock.Advance(TimeSpan.FromSeconds(1));
            var alarm = service.Get<LiveMonitor>().Use(engine => engine.Alarms.FindPresent(new(null, AlarmKind.SourceLost, "plc")));
            return alarm?.Evidence.Text.EndsWith($"{silent.Endpoint} did not answer within 0.2 s.", StringComparison.Ordinal) == true;
        });
    }

    [Fact]
    public async Task The_session_is_short_lived_and_is_closed_on_SIGTERM()
    {
        await using var plc = await TestPlc.StartAsync(null, new PlcVariable("PT101", 28.5));
        using var folder = new TemporaryFolder();
        var plant = folder.Write("plant.yaml", With(Open(plc.Endpoint), Tag("PT101")));
        await using var program = new RunningProgram(["run", plant, "--urls", "http://127.0.0.1:0", "--data", folder.PathOf("data"), "--database", "none"]);
        await program.AddressAsync();
        await Eventually.True("data flows", () => program.Output.Contains("is delivering"));

        Assert.Equal(0, await program.StopAsync());

        var seen = await plc.SeenAsync();
        Assert.Equal((0, 1, 30_000), (seen.Sessions, seen.Requests["CloseSession"], seen.SessionTimeout));
    }

    private sealed class LastScan : IEngineObserver
    {
        public Reading[] Readings { get; private set; } = [];

        public void OnScan(Engine engine, Scan scan) => Readings = [.. scan.Readings];
    }
}
