using System.Text.RegularExpressions;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using Microsoft.Extensions.Time.Testing;
using static Microsoft.Playwright.Assertions;

namespace HydroMonitor.Tests.ControlRoom;

[Collection(typeof(InChromium))]
public sealed class UseTests(Chromium chromium)
{
    [Fact]
    public async Task An_alarm_is_silenced_opened_and_acknowledged_with_the_keyboard_alone()
    {
        await using var service = await TestService.StartAsync();
        service.Report(SingleScans.Plug, Priority.High);
        service.Report(new("paste-1", AlarmKind.Leak, null), Priority.Medium);
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Operator);
        var (keys, silence) = (screen.Page.Keyboard, screen.Page.Button("Silence"));

        await Expect(silence).ToBeEnabledAsync();
        await keys.PressAsync("s");
        await Expect(silence).ToBeDisabledAsync();

        await keys.PressAsync("2");
        await Expect(screen.Panel("Active")).ToBeVisibleAsync();
        await keys.PressAsync("ArrowDown");
        await keys.PressAsync("ArrowDown");
        await keys.PressAsync("Enter");
        await Expect(screen.Detail.Locator("h2")).ToHaveTextAsync("Leak");
        await keys.PressAsync("Tab");
        await keys.PressAsync("Tab");
        await keys.PressAsync("Enter");
        await Expect(screen.Detail).ToContainTextAsync("Acknowledged by Operator");

        service.Report(SingleScans.Plug, Priority.Critical);
        await Expect(silence).ToBeEnabledAsync();
        await Expect(screen.AlarmBar).ToContainTextAsync("Critical: Plugging");
    }

    [Fact]
    public async Task Among_500_lines_the_sick_one_comes_first_and_any_other_is_found_by_name()
    {
        var numbers = Enumerable.Range(1, 500).ToArray();
        await using var service = await TestService.StartAsync($$"""
            scan: 1 h
            tags: { {{string.Join(", ", numbers.Select(n => $"F{n}: {{ unit: m3/h }}"))}} }
            media: { paste: { model: learned } }
            lines: { {{string.Join(", ", numbers.Select(n => $"line-{n}: {{ medium: paste, flow: F{n} }}"))}} }
            """);
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer);
        var lines = screen.Page.Locator("[data-line]");

        await Expect(lines).ToHaveCountAsync(50);
        service.Report(new("line-437", AlarmKind.Leak, null));
        await Expect(lines.First).ToHaveAttributeAsync("data-line", "line-437");
        await screen.Page.Button("Show more").ClickAsync();
        await Expect(lines).ToHaveCountAsync(100);

        await screen.Page.Keyboard.PressAsync("/");
        await screen.Page.Keyboard.TypeAsync("-499");
        await Expect(lines.Locator("h2")).ToHaveTextAsync(["line-499"]);
    }

    [Fact]
    public async Task A_search_finds_a_consequence_under_its_cause_and_the_sites_own_alarms()
    {
        await using var service = await TestService.StartAsync();
        service.Report(SingleScans.Plug);
        service.Report(new("paste-1", AlarmKind.Overpressure, null), cause: SingleScans.Plug);
        service.Report(new(null, AlarmKind.System, "disk"));
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer, "alarms");
        var (search, found) = (screen.Page.GetByLabel("Find an alarm"), screen.Panel("Active").Locator(".row-link"));

        await search.FillAsync("overpressure");
        await Expect(found).ToHaveTextAsync(["Plugging · PT102..PT103", "↳ Overpressure"]);
        await search.FillAsync("site");
        await Expect(found).ToHaveTextAsync(["System fault · disk"]);
    }

    [Fact]
    public async Task The_journal_is_read_page_by_page_and_a_search_that_finds_nothing_does_not_call_it_empty()
    {
        await using var service = await TestService.StartAsync();
        for (var i = 1; i <= 101; i++)
        {
            service.Report(new("paste-1", AlarmKind.Limit, $"PT{i}"));
        }

        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer, "journal");
        var (journal, search) = (screen.Panel("Journal"), screen.Page.GetByLabel("exact name"));

        await journal.Button("Older").ClickAsync();
        await Expect(journal.Locator(".row-link")).ToHaveTextAsync([new Regex("PT1$")]);
        await journal.Button("Newer").ClickAsync();
        await Expect(journal.Locator(".row-link")).ToHaveCountAsync(100);

        await search.FillAsync("paste");
        await search.PressAsync("Enter");
        await Expect(journal).ToContainTextAsync("Nothing matches.");
    }

    [Fact]
    public async Task No_page_is_wider_than_a_tablet_and_the_dark_theme_is_remembered()
    {
        await using var service = await TestService.StartAsync(adjust: SingleScans.WithBaseline);
        service.Scan();
        service.Report(SingleScans.Plug);
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Engineer);
        await screen.Page.SetViewportSizeAsync(768, 1024);
        await screen.Page.Button("Dark").ClickAsync();
        await screen.Page.ReloadAsync();

        await Expect(screen.Page.Locator("html")).ToHaveCSSAsync("color-scheme", "dark");
        foreach (var (page, text) in new[]
        {
            ("", "Against expected"), ("line/paste-1", "System curve"), ("alarms/1", "Raised"), ("journal", "Reason or evidence"),
            ("figures", "Most frequent"), ("trends", "Measured"), ("maintenance", "Over model"),
        })
        {
            await screen.GoAsync(page);
            await Expect(screen.Page.Locator("main")).ToContainTextAsync(text);
            Assert.Equal((page, 768), (page, await screen.Page.EvaluateAsync<int>("document.documentElement.scrollWidth")));
        }
    }

    [Fact]
    public async Task An_alarms_trends_open_on_its_segment_and_zoom_to_what_is_dragged_across()
    {
        var clock = new FakeTimeProvider(new(2026, 3, 14, 9, 0, 0, TimeSpan.Zero));
        await using var service = await TestService.StartAsync(
            TestService.QuietPlant.Replace("scan: 1 h", "scan: 40 min", StringComparison.Ordinal),
            settings => settings with { PlantClock = clock },
            SingleScans.Only);
        service.Scan();
        clock.Advance(TimeSpan.FromMinutes(40));
        service.Scan();
        service.Report(SingleScans.Plug);
        await using var screen = await Screen.SignedInAsync(chromium, service, Role.Viewer, "alarms/1");
        var (loss, caption) = (screen.Panel("Loss"), screen.Page.Locator("main > .caption"));

        await screen.Detail.Link("Trends").ClickAsync();
        await Expect(loss.GetByLabel("Segment")).ToHaveValueAsync("PT102..PT103");

        // 19 bar less 7, less the 3.53 bar that lift 1800 kg/m³ by 20 m.
        await Expect(loss).ToContainTextAsync("8.47 bar");
        await Expect(loss).ToContainTextAsync("Expected ± 15 %");
        await Expect(caption).ToContainTextAsync("Live. 2026-03-14 09:00:00 to 2026-03-14 09:40:00");

        var plot = loss.Locator(".u-over");
        var width = (await plot.BoundingBoxAsync())!.Width;
        await plot.DragToAsync(plot, new()
        {
            SourcePosition = new() { X = width * 10.5f / 40, Y = 50 },
            TargetPosition = new() { X = width * 20.5f / 40, Y = 50 },
            Steps = 5,
        });
        await Expect(caption).ToContainTextAsync(new Regex(@"Looking back\. 2026-03-14 09:10:\d\d to 2026-03-14 09:20:\d\d"));
    }
}
