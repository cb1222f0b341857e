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
using HydroMonitor.Storage.Local;
using HydroMonitor.Worker.Sources;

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
        catch (OperationFailedException)
        {
            await app.StopAsync(CancellationToken.None);
            throw;
        }

        started(app.Urls.First());
        await app.WaitForShutdownAsync(cancellation);

        // The host stops quietly when a background service dies, and a service manager must see that as a failure.
        if (app.Services.GetServices<IHostedService>().OfType<BackgroundService>().FirstOrDefault(part => part.ExecuteTask?.IsFaulted == true) is { } dead)
        {
            throw new OperationFailedException($"{dead.GetType().Name} failed, so the service has stopped. The log says why.");
        }
    }

    /// <param name="replace">Lets a test put in its own parts.</param>
    public static WebApplication Build(ServiceSettings settings, Action<IServiceCollection>? replace = null)
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.AddApi(settings);
        var services = builder.Services;
        services.AddSystemd().AddWindowsService().AddTelemetry(settings.Data);
        services.ConfigureHttpJsonOptions(options => Json.Configure(options.SerializerOptions));
        services.AddSingleton(settings).AddSingleton(settings.Data).AddSingleton(TimeProvider.System);
        services.AddSingleton<SystemAlarms>().AddSingleton<LiveMonitor>().AddSingleton<ScanLoop>();
        services.AddOpcUaSources();

        // Observers hear in this order; hosted services start in it and stop in reverse, so scanning stops first.
        services.AddAlarms();
        services.AddSingleton<LineMemoryStore>().AddSingleton<MemoryKeeper>();
        services.AddSingleton<IEngineObserver>(provider => provider.GetRequiredService<MemoryKeeper>());
        services.AddHostedService(provider => provider.GetRequiredService<MemoryKeeper>());
        services.AddNotifications();
        services.AddControlRoom();
        services.AddHistory(settings);
        services.AddDigest();
        services.AddProtection();
        services.AddSingleton<IEngineObserver, AlarmLog>();

        services.AddHostedService(provider => provider.GetRequiredService<ScanLoop>()).AddHostedService<PlantWatcher>();
        replace?.Invoke(services);

        var app = builder.Build();
        app.UseApi();
        app.MapAlarms();
        app.MapReports();
        app.MapProtection();
        app.MapControlRoom();
        app.MapTelemetry();
        return app;
    }
}
