using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Simulator;
using HydroMonitor.Simulator.Scenarios;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker.Sources;
using static Microsoft.Playwright.Assertions;

namespace HydroMonitor.Tests.ControlRoom;

/// <summary>The simulated plant, OPC UA, the engine, the journal and a browser, with nothing standing in for any of them.</summary>
[Collection(typeof(InChromium))]
public sealed class ShiftTests(Chromium chromium)
{
    private const string Plug = "Plugging · PT102..PT103";

    [Fact]
    public async Task An_operator_sees_a_plug_acknowledges_and_shelves_it_loses_the_server_and_finds_all_as_it_was()
    {
        var simulation = new Simulation(seed: 1);
        var engine = new Engine(simulation.Plant, new AlarmManager());
        foreach (var scan in simulation.Commission())
        {
            engine.Evaluate(scan);
        }

        var clock = new FastClock(TimeProvider.System, simulation.Origin + simulation.Time.Now, 50);
        await using var plant = new ServedPlant(simulation, clock);
        await using var service = await TestService.StartAsync(
            DemoPlant.TextFor(plant.Endpoint, isArmed: false),
            settings => settings with { PlantClock = clock, InitialMemory = engine.Remember() },
            services => services.AddOpcUaSources());
        await using var cable = new Cable(service);
        await using var screen = await Screen.OpenAsync(chromium, cable.Address);
        service.AddUser("night-shift", Role.Operator);

        await screen.GoAsync("");
        await screen.SignInAsync("night-shift");
        await Expect(screen.Line("paste-1")).ToContainTextAsync("Running");
        await Expect(screen.Line("paste-1")).Not.ToContainTextAsync("Plugging");

        plant.Begin(new Scenario("plug", "paste-1", "A sixth of the bore is lost, and no more.", PlugALittle));
        await screen.Line("paste-1").Link("paste-1").ClickAsync();
        await Expect(screen.Page.Locator(".run.sick")).ToHaveAttributeAsync("data-segment", "PT102..PT103");
        await Expect(screen.Panel("Protection")).ToContainTextAsync("Would have tripped");

        // An escalation would refuse the acknowledgement, or end the shelving.
        var settled = clock.GetUtcNow().AddMinutes(4);
        await Eventually.True("the plug has stopped growing", () => clock.GetUtcNow() > settled);
        await screen.Panel("Alarms").Link(Plug).ClickAsync();
        await screen.Detail.Button("Acknowledge").ClickAsync();
        await Expect(screen.Detail).ToContainTextAsync("Acknowledged by night-shift");

        var report = await screen.Page.RunAndWaitForPopupAsync(() => screen.Detail.Link("Incident report").ClickAsync());
        await Expect(report.Locator("body")).ToContainTextAsync("PT102..PT103");
        await report.CloseAsync();

        await screen.Detail.Button("Shelve").ClickAsync();
        await screen.Dialog.GetByLabel("For").SelectOptionAsync("24 h");
        await screen.AnswerAsync("A flush is planned.");
        await Expect(screen.Panel("Shelved and out of service")).ToContainTextAsync("night-shift: A flush is planned.");
        await Expect(screen.Panel("Active")).Not.ToContainTextAsync(Plug);

        screen.ExpectsFailedRequests = true;
        cable.Pull();
        await Expect(screen.Warning).ToContainTextAsync("Connection lost");
        await service.RestartAsync();
        cable.PlugIn();
        await Expect(screen.Warning).ToHaveCountAsync(0);

        await screen.Detail.Button("Unshelve").ClickAsync();
        await Expect(screen.Panel("Active")).ToContainTextAsync(Plug);
        await Expect(screen.Detail).ToContainTextAsync("Shelved by night-shift: A flush is planned.");
    }

    private static void PlugALittle(Simulation plant)
    {
        plant.Paste.Stretches[1].Plug(borePerHour: 10);
        plant.Time.After(TimeSpan.FromMinutes(1), () => plant.Paste.Stretches[1].Plug(borePerHour: 0));
    }
}
