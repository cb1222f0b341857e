using HydroMonitor.Alarms;
using HydroMonitor.Api;
using HydroMonitor.Api.Alarms;
using HydroMonitor.Api.Protection;
using HydroMonitor.History;
using HydroMonitor.Monitoring;
using HydroMonitor.Notifications;
using HydroMonitor.Protection;
using HydroMonitor.Reports;
using HydroMonitor.Reports.Digest;
using HydroMonitor.Worker.Sources;
using Serilog;
using Serilog.Events;

namespace HydroMonitor.Worker;

/// <summary>Puts the service together: a line for each feature.</summary>
internal static class ServiceHost
{
    /// <param name="started">Told the address to open, once it answers.</param>
    public static async Task RunAsync(ServiceSettings settings, Action<string> started, CancellationToken cancellation)
    {
        using var claim = settings.Data.Claim();
        await using var app = Build(settings);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (IOException error)
        {
            await app.StopAsync(CancellationToken.None);
            throw new OperationFailedException($"{error.Message} Choose another address with --urls.", error);
        }

        started(app.Urls.First());
        await app.WaitForShutdownAsync(cancellation);
    }

    /// <param name="replace">Lets a test put in its own parts.</param>
    public static WebApplication Build(ServiceSettings settings, Action<IServiceCollection>? replace = null)
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.AddApi(settings);
        var services = builder.Services;
        services.AddSerilog((_, logging) => logging
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("Quartz", LogEventLevel.Warning)
            .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error)
            .MinimumLevel.Override("Microsoft.AspNetCore.Antiforgery", LogEventLevel.Fatal)
            .WriteTo.Console(formatProvider: null), preserveStaticLogger: true);
        services.ConfigureHttpJsonOptions(options => Json.Configure(options.SerializerOptions));
        services.AddSingleton(settings).AddSingleton(settings.Data).AddSingleton(TimeProvider.System);
        services.AddSingleton<SystemAlarms>().AddSingleton<LiveMonitor>().AddSingleton<ScanLoop>();
        services.AddOpcUaSources();

        // Observers hear in this order; hosted services start in it and stop in reverse, so scanning stops first.
        services.AddAlarms();
        services.AddNotifications();
        services.AddControlRoom();
        services.AddHistory(settings);
        services.AddDigest();
        services.AddProtection();

        services.AddHostedService(provider => provider.GetRequiredService<ScanLoop>());
        replace?.Invoke(services);

        var app = builder.Build();
        app.UseApi();
        app.MapAlarms();
        app.MapReports();
        app.MapProtection();
        app.MapControlRoom();
        app.MapGet("/healthz", () => "ok").AllowAnonymous();
        return app;
    }
}
