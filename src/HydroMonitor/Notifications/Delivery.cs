using System.Diagnostics;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using MimeKit;
using Polly;

namespace HydroMonitor.Notifications;

/// <summary>One attempt to get a message to a destination, and the pace of further ones.</summary>
internal static class Delivery
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <exception cref="OperationFailedException">It did not arrive. The message says why, and holds no secret.</exception>
    public static Task SendAsync(this Destination destination, Message message, CancellationToken cancellation) => destination switch
    {
        MailDestination mail => mail.SendAsync(message.Site, message.Subject, new TextPart("plain") { Text = message.Body() }, cancellation),
        WebhookDestination webhook => AttemptAsync(limit => WebhookSender.SendAsync(webhook, message.ToWebhookBody(), limit), cancellation),
        _ => throw new UnreachableException(),
    };

    /// <exception cref="OperationFailedException">It did not arrive.</exception>
    public static Task SendAsync(this MailDestination mail, string site, string subject, MimeEntity body, CancellationToken cancellation) =>
        AttemptAsync(limit => MailSender.SendAsync(mail, site, subject, body, limit), cancellation);

    /// <summary>Tries again after 2 s, 4 s, 8 s and so on, and at last every five minutes.</summary>
    /// <param name="failed">Told of each failure that is tried again, and how many there have been.</param>
    public static ResiliencePipeline Retries(TimeProvider clock, int count, Action<Exception, int>? failed = null) =>
        new ResiliencePipelineBuilder { TimeProvider = clock }.AddRetry(new()
        {
            MaxRetryAttempts = count,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromSeconds(2),
            MaxDelay = TimeSpan.FromMinutes(5),
            OnRetry = retry =>
            {
                failed?.Invoke(retry.Outcome.Exception!, retry.AttemptNumber + 1);
                return ValueTask.CompletedTask;
            },
        }).Build();

    private static async Task AttemptAsync(Func<CancellationToken, Task> send, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Patience);
        try
        {
            await send(limit.Token);
        }
        catch (Exception error)
        {
            cancellation.ThrowIfCancellationRequested();
            var problem = limit.IsCancellationRequested
                ? $"The server did not answer within {Patience.TotalSeconds} s."
                : Printable.Line(error.Message);
            throw new OperationFailedException(problem.Length > 400 ? $"{problem[..400]}…" : problem, error);
        }
    }
}
