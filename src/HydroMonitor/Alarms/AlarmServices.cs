using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Worker;

namespace HydroMonitor.Alarms;

internal static class AlarmServices
{
    /// <summary>The alarm manager as the journal last saw it, and the observer that keeps the journal.</summary>
    public static IServiceCollection AddAlarms(this IServiceCollection services) => services
        .AddSingleton<AlarmJournal>()
        .AddSingleton(provider => provider.GetRequiredService<AlarmJournal>().Restore())
        .AddSingleton<IEngineObserver, AlarmRecorder>();
}
