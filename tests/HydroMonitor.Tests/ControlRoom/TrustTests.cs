using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Protection;
using HydroMonitor.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using static Microsoft.Playwright.Assertions;

namespace HydroMonitor.Tests.ControlRoom;

/// <summary>What is on the screen is what is in the plant, or the screen says that it is not.</summary>
[Collection(typeof(InChromium))]
public sealed class TrustTests(Chromium chromium)
{
    [Fact]
    public async Task A_service_that_falls_silent_with_its_socket_open_is_shown_as_lost_within_five_seconds()
    {
        // The service's clock stands, so it sends its first pulse and no other. The page's clock moves only when told to.
        var now = TimeProvider.System.GetUtcNow();
        await using var service = await TestService.StartAsync(
            adjust: settings => settings with { IsDemo = true }, replace: services => services.AddSingleton<TimeProvider>(new FakeTimeProvider(now)));
        service.Scan();
        await using var screen = await Screen.OpenAsync(chromium, service.Address);
        await screen.Page.Clock.PauseAtAsync(now.UtcDateTime.AddHours(1));
        await screen.GoAsync("");
        var flow = screen.Line("paste-1").Reading("Flow").Locator(".value");
        await Expect(flow).ToHaveCSSAsync("text-decoration-line", "none");

        await screen.Page.RouteAsync("**/api/v1/live", _ => { });
        await screen.Page.Clock.RunForAsync(5000);

        await Expect(screen.Warning).ToContainTextAsync("Connection lost");
        await Expect(flow).ToHaveCSSAsync("text-decoration-line", "line-through");
        await Expect(screen.Page.Button("Silence")).ToBeEnabledAsync();
    }

    [Fact]
    public async Task Values_are_stale_when_the_service_answers_but_does_not_scan()
    {
        await using var service = await TestService.StartAsync(ProtectedPlant.File(), settings => settings with { PlantClock = new FakeTimeProvider() });
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer);

        await Expect(screen.Warning).ToContainTextAsync("Values are stale");
    }

    [Fact]
    public async Task A_lost_source_is_named_until_it_returns()
    {
        await using var service = await TestService.StartAsync(ProtectedPlant.File());
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer);

        service.Plc.IsLost = true;
        await Expect(screen.Warning).ToHaveTextAsync("No data from plcThe test cut the link.");
        service.Plc.IsLost = false;
        await Expect(screen.Warning).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_bad_tap_shows_no_number_and_an_alarm_across_it_marks_both_segments()
    {
        await using var service = await TestService.StartAsync();
        service.Scan(("PT102", double.NaN));
        service.Report(SingleScans.Plug with { Location = "PT101..PT103" });
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer, "line/paste-1");

        await Expect(screen.Page.Locator(".tap.bad text")).ToHaveTextAsync(["PT102", "no data"]);
        await Expect(screen.Page.Locator(".run.sick > title")).ToHaveTextAsync(["PT101..PT102", "PT102..PT103"]);
    }

    [Fact]
    public async Task No_gauge_hides_the_mark_of_an_alarm_at_the_outlet()
    {
        await using var service = await TestService.StartAsync();
        service.Scan();
        service.Report(SingleScans.Plug with { Location = "PT104..outlet" });
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer, "line/paste-1");

        var (mark, gauge) = (await screen.Page.Locator(".run .mark").BoundingBoxAsync(), await screen.Page.Locator(".gauge").Last.BoundingBoxAsync());

        Assert.True(mark!.Y > gauge!.Y + gauge.Height || mark.X > gauge.X + gauge.Width);
    }

    [Fact]
    public async Task Values_are_shown_in_the_units_that_the_site_chose()
    {
        await using var service = await TestService.StartAsync(TestService.QuietPlant + "display_units: { pressure: psi, flow: L/s, length: ft }");
        service.Scan();
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer, "line/paste-1");

        // 60 m³/h, 26 bar and 400 m.
        await Expect(screen.Panel("Route").Reading("Flow")).ToContainTextAsync("16.7 L/s");
        await Expect(screen.Page.Locator(".tap").First).ToContainTextAsync("377 psi");
        await Expect(screen.Page.Locator("[data-segment='PT101..PT102']")).ToContainTextAsync("1312 ft");
    }

    [Fact]
    public async Task Names_evidence_and_comments_that_look_like_markup_stay_text_on_every_page()
    {
        const string Markup = "<img src=x onerror=alert(1)><b>&amp;";
        const string Line = "<b>a/b?c#d%20 &é";
        await using var service = await TestService.StartAsync(TestService.QuietPlant
            .Replace("Paste backfill", $"'{Markup}'", StringComparison.Ordinal)
            .Replace("paste-1:", $"'{Line}':", StringComparison.Ordinal)
            .Replace("unit: kg/m3 }", $"unit: kg/m3, description: '{Markup}' }}", StringComparison.Ordinal));
        service.Scan();
        service.Report(SingleScans.Plug with { Line = Line }, evidence: Markup);
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Operator, "alarms/1", name: "<b>shift");

        await screen.Detail.Button("Comment").ClickAsync();
        await screen.AnswerAsync($"Said {Markup}");

        var line = Uri.EscapeDataString(Line);
        foreach (var (page, text) in new[]
        {
            ("alarms/1", $"by <b>shift: Said {Markup}"), ("journal", $"Said {Markup}"), ("figures", Line), ("", Markup),
            ($"line/{line}", Markup), ($"trends/{line}", "Measured"), ($"maintenance/{line}", Markup),
        })
        {
            await screen.GoAsync(page);
            await Expect(screen.Page.Locator("main")).ToContainTextAsync(text);
            await Expect(screen.Page.Locator("b, [onerror]")).ToHaveCountAsync(0);
        }
    }
}
