using Microsoft.Extensions.Hosting.Systemd;

namespace HydroMonitor.Worker;

/// <summary>Feeds systemd's watchdog only while scans are being evaluated, so that a stuck service is restarted.</summary>
internal sealed class Watchdog(ScanHealth health, TimeProvider clock, ISystemdNotifier? systemd = null) : BackgroundService
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(5);

    private static readonly ServiceState Alive = new("WATCHDOG=1");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, clock);
        while (systemd is not null && await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (health.IsScanning)
            {
                systemd.Notify(Alive);
            }
        }
    }
}
