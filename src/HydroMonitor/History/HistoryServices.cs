using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.Worker;
using Quartz;

namespace HydroMonitor.History;

internal static class HistoryServices
{
    /// <summary>Scans go from the recorder to an inbox, from there to the spool, and over the link to PostgreSQL.</summary>
    public static IServiceCollection AddHistory(this IServiceCollection services, ServiceSettings settings)
    {
        services.AddSingleton<HistoryTrends>().AddQuartz(_ => { });
        var history = settings.Database == ConnectionStrings.None ? services.AddHostedService<HistoryOff>() : services.AddWriting(settings);
        return history.AddQuartzHostedService(options => options.WaitForJobsToComplete = false);
    }

    private static IServiceCollection AddWriting(this IServiceCollection services, ServiceSettings settings) => services
        .AddSingleton(_ => settings.Database is { } given ? new HistoryDatabase(given) : new HistoryDatabase(new PrivatePostgres(settings.Data)))
        .AddSingleton<FreeSpace>(() => new DriveInfo(settings.Data.Path).AvailableFreeSpace)
        .AddSingleton<Spool>().AddSingleton<SpoolInbox>().AddSingleton<SpoolRoom>().AddSingleton<HistoryHealth>().AddSingleton<UpkeepRunner>()
        .AddSingleton<IEngineObserver, HistoryRecorder>().AddSingleton<IEngineObserver, VitalsRecorder>()
        .AddHostedService<HistoryLink>().AddHostedService<SpoolKeeper>()
        .AddQuartz(quartz =>
        {
            quartz.Schedule<MinutesJob>("15 0/5 * * * ?");
            quartz.Schedule<HoursJob>("0 2 * * * ?");
            quartz.Schedule<PartitionsJob>("0 12 * * * ?");
            quartz.Schedule<RetentionJob>("0 22 * * * ?");
        });

    // In UTC, so that all workers agree on when a run is due.
    private static void Schedule<TJob>(this IQuartzBuilder quartz, string cron) where TJob : IJob =>
        quartz.ScheduleJob<TJob>(
            trigger => trigger.WithCronSchedule(cron, schedule => schedule.InTimeZone(TimeZoneInfo.Utc)),
            job => job.WithIdentity(typeof(TJob).Name));
}
