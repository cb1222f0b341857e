using System.Net;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.Worker;

public sealed class TelemetryTests
{
    private static readonly string Paste = File.ReadAllText(Repository.Sample("plants/paste.yaml"));

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Metrics_give_scan_time_and_data_age_to_anyone()
    {
        await using var service = await TestService.StartAsync(Paste.Replace("scan: 5 s", "scan: 50 ms", StringComparison.Ordinal));
        var (client, metrics) = (service.Client(), "");

        await Eventually.True("a scan is counted", async () =>
            (metrics = await client.GetStringAsync("/metrics", Cancellation)).Contains("hydromonitor_scan_duration_seconds_count", StringComparison.Ordinal));

        Assert.Matches("hydromonitor_data_age_seconds{[^}]*source=\"plc\"", metrics);
        Assert.Contains("hydromonitor_scans_missed_total", metrics, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_stuck_scan_loop_fails_the_health_check_and_starves_the_watchdog()
    {
        var (real, plantClock, systemd) = (new FakeTimeProvider(), new FakeTimeProvider(), new CountingNotifier());
        await using var service = await TestService.StartAsync(
            Paste,
            settings => settings with { PlantClock = plantClock },
            services => services.AddSingleton<TimeProvider>(real).AddSingleton<ISystemdNotifier>(systemd));
        await Eventually.True("the watchdog is fed while both clocks run", () =>
        {
            plantClock.Advance(Watchdog.Period);
            real.Advance(Watchdog.Period);
            return systemd.Count > 0 && service.Get<ScanHealth>().IsScanning;
        });

        await Eventually.True("it is unhealthy once only the real clock runs", async () =>
        {
            real.Advance(TimeSpan.FromMinutes(1));
            return (await service.Client().GetAsync("/healthz", Cancellation)).StatusCode == HttpStatusCode.ServiceUnavailable;
        });
        var fed = systemd.Count;
        real.Advance(TimeSpan.FromMinutes(1));
        await service.Client().GetAsync("/healthz", Cancellation);

        Assert.Equal(fed, systemd.Count);
    }

    [Fact]
    public async Task An_alarm_is_one_line_of_the_log_in_the_data_folder()
    {
        await using var service = await TestService.StartAsync();

        service.Report(new("paste-1", AlarmKind.Leak, null), evidence: "Two\nlines.");
        await service.RestartAsync();

        var log = string.Concat(Directory.GetFiles(Path.Combine(service.DataPath, "logs")).Select(File.ReadAllText));
        Assert.Contains("Alarm 1 raised: leak on paste-1 (high). Two lines.", log, StringComparison.Ordinal);
    }

    private sealed class CountingNotifier : ISystemdNotifier
    {
        private int _count;

        public bool IsEnabled => true;

        public int Count => Volatile.Read(ref _count);

        public void Notify(ServiceState state) => Interlocked.Increment(ref _count);
    }
}
