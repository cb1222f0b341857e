using Quartz;

namespace HydroMonitor.Reports.Digest;

internal static class DigestServices
{
    public static IServiceCollection AddDigest(this IServiceCollection services) => services
        .AddSingleton<FoulingSurvey>()
        .AddQuartz(quartz =>
            quartz.ScheduleJob<DigestJob>(trigger => trigger.WithIdentity(nameof(DigestJob)).WithCronSchedule("45 * * * * ?")));
}
