using HydroMonitor.Storage.Local.Notifications;

namespace HydroMonitor.Notifications;

internal static class NotificationServices
{
    public static IServiceCollection AddNotifications(this IServiceCollection services) =>
        services.AddSingleton<Outbox>().AddHostedService<Notifier>();
}
