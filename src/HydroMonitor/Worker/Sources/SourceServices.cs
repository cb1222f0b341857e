using HydroMonitor.Storage.Local;

namespace HydroMonitor.Worker.Sources;

internal static class SourceServices
{
    public static IServiceCollection AddOpcUaSources(this IServiceCollection services) => services
        .AddSingleton<IEngineObserver, ExpirySweep>()
        .AddSingleton<TagSourceFactory>(provider => (plant, source) => new OpcUaTagSource(
            plant,
            source,
            provider.GetRequiredService<DataFolder>().Certificates(TimeProvider.System),
            provider.GetRequiredService<SystemAlarms>(),
            TimeProvider.System,
            provider.GetRequiredService<ILogger<OpcUaTagSource>>()));
}
