using Microsoft.Playwright;

namespace HydroMonitor.Tests.ControlRoom;

/// <summary>One browser, shared by the tests of the console.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright _playwright = null!;

    public IBrowser Browser { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        _playwright = await Playwright.CreateAsync();
        Browser = await InstalledChromium.LaunchAsync(_playwright);
        Assertions.SetDefaultExpectTimeout(Screen.PatienceMs);
    }

    public async ValueTask DisposeAsync()
    {
        await Browser.DisposeAsync();
        _playwright.Dispose();
    }
}

[CollectionDefinition]
public sealed class InChromium : ICollectionFixture<Chromium>;
