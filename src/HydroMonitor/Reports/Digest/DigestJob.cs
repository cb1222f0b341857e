using System.Globalization;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Notifications;
using HydroMonitor.Worker;
using Quartz;

namespace HydroMonitor.Reports.Digest;

/// <summary>
/// Mails the digest once a day. It looks every minute whether that is due, so a reloaded plant file, a change of the clocks and
/// a service that was down at the time all need nothing more.
/// </summary>
[DisallowConcurrentExecution]
internal sealed partial class DigestJob(
    LiveMonitor monitor, FoulingSurvey survey, ServiceSettings settings, TimeProvider clock, ILogger<DigestJob> log) : IJob
{
    private const int Retries = 20;

    private string SentFile => Path.Combine(settings.Data.Path, "digest-sent.txt");

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) =>
        await SendIfDueAsync(settings.PlantClock.GetUtcNow(), cancellationToken);

    public async Task SendIfDueAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        var plant = monitor.Plant;
        var local = TimeZoneInfo.ConvertTime(now, plant.TimeZone).DateTime;
        var today = local.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        if (plant.Notifications.Digest is not { } digest || TimeOnly.FromDateTime(local) < digest.At
            || (File.Exists(SentFile) && await File.ReadAllTextAsync(SentFile, cancellation) == today))
        {
            return;
        }

        var mail = new DigestMail(plant.Site, DateOnly.FromDateTime(local), await survey.TakeAsync(now, cancellation));

        // Noted first: on a disk that cannot be written, the other order would send it every minute.
        await File.WriteAllTextAsync(SentFile, today, cancellation);
        await Task.WhenAll(digest.To.Select(to => SendAsync(to, plant.Site, mail, cancellation)));
    }

    private async Task SendAsync(MailDestination to, string site, DigestMail mail, CancellationToken cancellation)
    {
        try
        {
            using var body = mail.Body();
            await Delivery.Retries(clock, Retries)
                .ExecuteAsync(async attempt => await to.SendAsync(site, mail.Subject, body, attempt), cancellation);
            LogSent(to.Address);
        }
        catch (OperationFailedException error)
        {
            LogFailed(to.Address, error.Message);
        }
    }

    [LoggerMessage(6000, LogLevel.Information, "The maintenance digest went to {Address}")]
    private partial void LogSent(string address);

    [LoggerMessage(6001, LogLevel.Error, "The maintenance digest did not reach {Address}. {Problem}")]
    private partial void LogFailed(string address, string problem);
}
