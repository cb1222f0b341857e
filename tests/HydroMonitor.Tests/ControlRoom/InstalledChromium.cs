using Microsoft.Playwright;

namespace HydroMonitor.Tests.ControlRoom;

/// <summary>The machine's own browser, so that nothing is downloaded. The benchmarks compile this file too.</summary>
internal static class InstalledChromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];

    private static readonly string[] KeepOffline =
        ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists) ?? throw new InvalidOperationException("This needs chromium on PATH.");
        return playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = KeepOffline });
    }
}
