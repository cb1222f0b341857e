using HydroMonitor.Storage.Local;
using OpenTelemetry.Metrics;
using Serilog;
using Serilog.Events;

namespace HydroMonitor.Worker;

/// <summary>What the service says of itself: its logs, <c>/metrics</c> and <c>/healthz</c>.</summary>
internal static class Telemetry
{
    private const long LogFileSize = 20 << 20;
    private const int LogFilesKept = 30;

    public static void AddTelemetry(this IServiceCollection services, DataFolder data)
    {
        services.AddSerilog((_, logging) => Configure(logging, data), preserveStaticLogger: true);
        services.AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter("HydroMonitor*", "System.Runtime").AddPrometheusExporter());
        services.AddSingleton<ScanHealth>().AddHostedService<Watchdog>();
    }

    public static void MapTelemetry(this WebApplication app)
    {
        app.MapPrometheusScrapingEndpoint().AllowAnonymous();

        // A lost PLC or database is an alarm and not ill health: restarting the service would mend neither.
        app.MapGet("/healthz", (ScanHealth health) => health.IsScanning
            ? Results.Text("ok")
            : Results.Text("Scans have stopped.", statusCode: StatusCodes.Status503ServiceUnavailable)).AllowAnonymous();
    }

    private static void Configure(LoggerConfiguration logging, DataFolder data) => logging
        .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
        .MinimumLevel.Override("Quartz", LogEventLevel.Warning)
        .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error)
        .MinimumLevel.Override("Microsoft.AspNetCore.Antiforgery", LogEventLevel.Fatal)

        // The command line says why a start failed, without a stack trace.
        .Filter.ByExcluding(entry => entry.MessageTemplate.Text == "Hosting failed to start")
        .WriteTo.Console(formatProvider: null)
        .WriteTo.File(
            data.PathOf(Path.Combine("logs", "hydromonitor-.log")),
            formatProvider: null,
            rollingInterval: RollingInterval.Day,
            fileSizeLimitBytes: LogFileSize,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: LogFilesKept);
}
