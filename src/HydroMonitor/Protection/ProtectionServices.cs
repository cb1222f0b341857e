using HydroMonitor.Storage.Local.Protection;
using HydroMonitor.Worker;

namespace HydroMonitor.Protection;

internal static class ProtectionServices
{
    public static IServiceCollection AddProtection(this IServiceCollection services) => services
        .AddSingleton<ProtectionJournal>()
        .AddSingleton(provider => provider.GetRequiredService<ProtectionJournal>().Restore())
        .AddSingleton<ProtectionRecorder>()

        // The scan loop needs the engine's observers, so it is looked up only when a write is due.
        .AddSingleton(provider => new OutputWriter(
            name => provider.GetRequiredService<ScanLoop>().FindSource(name), provider.GetRequiredService<ILogger<OutputWriter>>()))
        .AddSingleton<LiveProtection>()
        .AddSingleton<IEngineObserver>(provider => provider.GetRequiredService<LiveProtection>())
        .AddHostedService(provider => provider.GetRequiredService<LiveProtection>());
}
