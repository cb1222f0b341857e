using System.Text.RegularExpressions;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Protection;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace HydroMonitor.Tests.ControlRoom;

[Collection(typeof(InChromium))]
public sealed class RoleScreenTests(Chromium chromium)
{
    /// <summary>Sends a command with the user's own session, as the hidden button would have.</summary>
    private const string Send = """
        async path => (await fetch(`/api/v1/${path}`, {
          method: 'POST',
          headers: { 'Content-Type': 'application/json', 'X-CSRF-Token': (await (await fetch('/api/v1/session')).json()).antiforgery_token },
          body: JSON.stringify({ annunciation: 1, reason: 'Because.', text: 'A remark.', duration_s: 900 }),
        })).status
        """;

    [Theory]
    [InlineData("Viewer", "", "alarms/1/acknowledge alarms/1/shelve alarms/1/comments "
        + "alarms/1/remove-from-service lines/paste-1/relearn protection/trips/1/reset")]
    [InlineData("Operator", "Acknowledge|Shelve…|Comment…", "alarms/1/remove-from-service lines/paste-1/relearn")]
    public async Task A_role_is_neither_offered_nor_allowed_what_it_may_not_do(string role, string offered, string refused)
    {
        await using var service = await TestService.StartAsync();
        service.Report(SingleScans.Plug);
        await using var screen = await Screen.SignedInAsync(chromium, service, Enum.Parse<Role>(role), "alarms/1");

        await Expect(screen.Detail).ToContainTextAsync("Raised");
        await Expect(screen.Detail.GetByRole(AriaRole.Button)).ToHaveTextAsync(offered.Split('|', StringSplitOptions.RemoveEmptyEntries));
        await screen.GoAsync("maintenance");
        await Expect(screen.Panel("Baseline")).ToBeVisibleAsync();
        await Expect(screen.Page.Button("Relearn")).ToHaveCountAsync(0);

        screen.ExpectsFailedRequests = true;
        foreach (var path in refused.Split(' '))
        {
            Assert.Equal((path, 403), (path, await screen.Page.EvaluateAsync<int>(Send, path)));
        }
    }

    [Fact]
    public async Task An_engineer_takes_an_alarm_out_of_service_and_relearns_a_line()
    {
        await using var service = await TestService.StartAsync(adjust: SingleScans.WithBaseline);
        service.Report(SingleScans.Plug);
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Engineer, "alarms/1");

        await screen.Detail.Button("Out of service").ClickAsync();
        await screen.AnswerAsync("The spool is being replaced.");
        await screen.Detail.Button("Return to service").ClickAsync();
        await Expect(screen.Panel("Active")).ToContainTextAsync("Plugging");

        await screen.GoAsync("maintenance/paste-1");
        await Expect(screen.Panel("Baseline")).ToContainTextAsync("1, learned");
        await Expect(screen.Panel("Baseline")).Not.ToContainTextAsync("Learning");
        await screen.Page.Button("Relearn").ClickAsync();
        await screen.Dialog.Button("Relearn").ClickAsync();
        await Expect(screen.Panel("Baseline")).ToContainTextAsync("Learning, 0 %");
    }

    [Fact]
    public async Task A_wrong_password_shows_no_plant_and_signing_out_ends_the_session()
    {
        await using var service = await TestService.StartAsync();
        service.AddUser("day-shift", Role.Viewer);
        await using var screen = await Screen.OpenAsync(chromium, service.Address);
        screen.ExpectsFailedRequests = true;

        await screen.GoAsync("line/paste-1");
        await screen.SignInAsync("day-shift", "not the password");
        await Expect(screen.Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The name or the password is wrong.");
        await screen.SignInAsync("day-shift");
        await Expect(screen.Page.Locator("h1")).ToHaveTextAsync("paste-1");

        await screen.Page.Button("Sign out").ClickAsync();
        await Expect(screen.Page.Button("Sign in")).ToBeVisibleAsync();
        await screen.GoAsync("");
        await Expect(screen.Page).ToHaveURLAsync(new Regex("/sign-in"));
    }

    [Fact]
    public async Task An_operator_overrides_a_trip_whose_cause_stands_and_resets_one_whose_cause_has_gone()
    {
        const string Flush = "nsu=urn:plant;s=Flush";
        await using var service = await TestService.StartAsync(ProtectedPlant.File());
        service.Plc["PT"] = 12;
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Operator);
        var (flush, speed) = (screen.Page.Locator("[data-output=Flush]"), screen.Page.Locator("[data-output=Speed]"));

        await Expect(screen.Line("main")).ToContainTextAsync("Tripped");
        await screen.Line("main").Link("main").ClickAsync();
        await speed.Button("Override").ClickAsync();
        await screen.AnswerAsync("Emptying the tank.");
        await Expect(speed).ToContainTextAsync("Overridden until");
        await Eventually.True("the flush is asked for", () => service.Plc[Flush] == 1);

        service.Plc["PT"] = 5;
        await flush.Button("Reset").ClickAsync();
        await screen.Dialog.Button("Reset").ClickAsync();
        await Expect(flush).ToContainTextAsync("Normal");
        await Eventually.True("the flush ends", () => service.Plc[Flush] == 0);

        await screen.Panel("Protection").Link("Journal").ClickAsync();
        await Expect(screen.Panel("Protection of main")).ToContainTextAsync("Emptying the tank.");
    }
}
