namespace HydroMonitor.Worker.Sources;

/// <summary>One way of getting a source's values from one session.</summary>
internal interface IFeed
{
    /// <summary>A scan wants values. Completes when they have been delivered.</summary>
    Task RefreshAsync();

    /// <summary>Delivers the next values. It returns within a second or so, even when there are none.</summary>
    Task DeliverAsync(LatestValues latest, CancellationToken cancellation);

    /// <summary>Asks again for the nodes that the server did not have.</summary>
    Task RetryMissingAsync(CancellationToken cancellation);
}
