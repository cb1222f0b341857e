using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Worker.Sources;

/// <summary>Takes changes as the server sends them. A keep-alive counts as a read: it says that nothing has changed.</summary>
internal sealed class SubscriptionFeed(Subscription subscription) : IFeed
{
    private static readonly TimeSpan LongestInterval = TimeSpan.FromSeconds(1);

    public static async Task<IFeed> StartAsync(Session session, IReadOnlyList<ReadItem> items, TimeSpan scan, CancellationToken cancellation) =>
        new SubscriptionFeed(await Subscription.CreateAsync(session, items, scan < LongestInterval ? scan : LongestInterval, cancellation));

    public Task RefreshAsync() => Task.CompletedTask;

    public async Task DeliverAsync(LatestValues latest, CancellationToken cancellation)
    {
        await subscription.PublishAsync(cancellation);
        latest.Update(subscription.Values, subscription.KeepAlive);
    }

    public Task RetryMissingAsync(CancellationToken cancellation) => subscription.RetryMissingAsync(cancellation);
}
