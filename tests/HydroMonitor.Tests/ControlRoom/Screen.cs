using System.Collections.Concurrent;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using Microsoft.Playwright;

namespace HydroMonitor.Tests.ControlRoom;

/// <summary>
/// One user's browser window. Closing it fails the test if a script failed, the content policy was broken,
/// or another host was asked for anything.
/// </summary>
internal sealed class Screen : IAsyncDisposable
{
    /// <summary>It only ends a hang.</summary>
    public const int PatienceMs = 120_000;

    private readonly ConcurrentQueue<string> _faults = [];

    private Screen(IPage page, Uri address)
    {
        Page = page;
        page.SetDefaultTimeout(PatienceMs);
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) => NoteIf(
            message.Type == "error" && !(ExpectsFailedRequests && message.Text.StartsWith("Failed to load", StringComparison.Ordinal)),
            message.Text);
        page.Request += (_, request) => NoteIf(!address.IsBaseOf(new(request.Url)), $"It asked for {request.Url}");
    }

    public IPage Page { get; }

    /// <summary>The browser logs each refused or broken request as an error.</summary>
    public bool ExpectsFailedRequests { get; set; }

    public ILocator AlarmBar => Panel("Alarm summary");

    public ILocator Detail => Panel("Alarm detail");

    public ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    public ILocator Warning => Page.Locator(".warning");

    public static async Task<Screen> OpenAsync(Chromium chromium, Uri address)
    {
        var context = await chromium.Browser.NewContextAsync(new()
        {
            BaseURL = address.ToString(),
            ViewportSize = new() { Width = 1440, Height = 900 },
            ReducedMotion = ReducedMotion.Reduce,
        });
        return new(await context.NewPageAsync(), address);
    }

    /// <summary>Makes a user, named after the role unless told otherwise, and signs in on the way to a page.</summary>
    public static async Task<Screen> SignedInAsync(Chromium chromium, TestService service, Role role, string page = "", string? name = null)
    {
        service.AddUser(name ??= $"{role}", role);
        var screen = await OpenAsync(chromium, service.Address);
        await screen.GoAsync(page);
        await screen.SignInAsync(name);
        await Assertions.Expect(screen.Page.Locator(".user")).ToContainTextAsync(name);
        return screen;
    }

    public Task GoAsync(string page) => Page.GotoAsync($"/#/{page}");

    public async Task SignInAsync(string name, string password = TestService.Password)
    {
        await Page.GetByLabel("Name").FillAsync(name);
        await Page.GetByLabel("Password").FillAsync(password);
        await Page.Button("Sign in").ClickAsync();
    }

    public ILocator Panel(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    /// <summary>A line's card or row on the overview.</summary>
    public ILocator Line(string name) => Page.Locator($"[data-line='{name}']");

    /// <summary>Fills the open dialog's text field, and confirms.</summary>
    public async Task AnswerAsync(string text)
    {
        await Dialog.GetByRole(AriaRole.Textbox).FillAsync(text);
        await Page.Keyboard.PressAsync("Enter");
        await Assertions.Expect(Dialog).ToHaveCountAsync(0);
    }

    public async ValueTask DisposeAsync()
    {
        string[] faults = [.. _faults];
        await Page.Context.DisposeAsync();
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    private void NoteIf(bool isFault, string text)
    {
        if (isFault)
        {
            _faults.Enqueue(text);
        }
    }
}

internal static class Locators
{
    /// <param name="name">Its name, or a part of it.</param>
    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name });

    public static ILocator Button(this ILocator within, string name) => within.GetByRole(AriaRole.Button, new() { Name = name });

    public static ILocator Link(this ILocator within, string name) => within.GetByRole(AriaRole.Link, new() { Name = name });

    /// <summary>A value under its name, with the note beneath it.</summary>
    public static ILocator Reading(this ILocator within, string label) => within.Locator($".reading:has(dt:text-is('{label}'))");
}
