using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;

namespace HydroMonitor.Worker.Sources;

/// <summary>One OPC UA server. Its loop alone connects and reconnects, and after any fault it rebuilds the whole session.</summary>
internal sealed partial class OpcUaTagSource : ITagSource
{
    /// <summary>A session that has brought nothing usable for this many scans and time-outs is rebuilt, though it still answers.</summary>
    private const int RebuildAfterRounds = 3;
    private static readonly TimeSpan UpkeepPeriod = TimeSpan.FromSeconds(2);

    private readonly SourceDefinition _source;
    private readonly TimeSpan _scan;
    private readonly TagDefinition[] _tags;
    private readonly CertificateStore _certificates;
    private readonly ExpiryWatch _expiry;
    private readonly LatestValues _latest;
    private readonly TimeProvider _time;
    private readonly ILogger _log;
    private volatile Link? _link;

    /// <param name="time">The real clock, however fast the plant's runs.</param>
    public OpcUaTagSource(
        PlantDefinition plant, SourceDefinition source, CertificateStore certificates, SystemAlarms alarms, TimeProvider time, ILogger log)
    {
        (_source, _scan, _certificates, _time, _log) = (source, plant.Scan, certificates, time, log);
        _tags = [.. plant.Tags.Where(tag => tag.Address?.Source.Name == source.Name)];
        _expiry = new ExpiryWatch(source, certificates, alarms, time);
        _latest = new LatestValues(source, _tags, time, log);
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        var backoff = new ReconnectBackoff();
        while (!stopping.IsCancellationRequested)
        {
            var started = _time.GetTimestamp();
            var failure = await AttemptAsync(stopping);
            await Task.Delay(backoff.Next(_time.GetElapsedTime(started), failure), _time, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public Task RefreshAsync() => _link is { } link ? Task.WhenAny(link.Feed.RefreshAsync(), link.Ended.Task) : Task.CompletedTask;

    public SourceStatus CopyLatest(Span<Reading> readings) => _latest.CopyTo(readings);

    public async Task<WriteOutcome> WriteAsync(TagAddress address, double value, CancellationToken cancellation)
    {
        if (_link?.Session is not { } session)
        {
            return new WriteOutcome(null, $"The source {_source.Name} is not connected.");
        }

        try
        {
            var item = session.Locate(address);
            var status = (await session.WriteAsync([(item, (value - address.Offset) / address.Scale)], cancellation))[0];
            if (status.IsBad())
            {
                return new WriteOutcome(null, $"The write was refused: {status.Describe()}.");
            }

            var held = new NumericValue[1];
            await session.ReadAsync(new ReadPlan([item]), held, cancellation);
            return held[0].Status.IsBad()
                ? new WriteOutcome(null, $"The value could not be read back: {held[0].Status.Describe()}.")
                : new WriteOutcome(held[0].ToReading(address.Scale, address.Offset).Value);
        }
        catch (UaException failure)
        {
            return new WriteOutcome(null, failure.Message);
        }
    }

    /// <returns>What ended the attempt, if it was a fault.</returns>
    private async Task<Exception?> AttemptAsync(CancellationToken stopping)
    {
        Session? session = null;
        try
        {
            session = await Session.OpenAsync(_source.ToClientOptions(() => _certificates, _time), stopping);
            await DeliverAsync(session, stopping);
            return null;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception failure)
        {
            if (failure is not (UaException or BadInputException))
            {
                LogUnexpected(_log, failure, _source.Name);
            }

            _latest.Lose(failure.Message);
            return failure;
        }
        finally
        {
            Interlocked.Exchange(ref _link, null)?.Ended.SetResult();
            await (session?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
    }

    /// <summary>Returns when a namespace that the tags need has appeared or moved, so that a new session resolves them again.</summary>
    private async Task DeliverAsync(Session session, CancellationToken stopping)
    {
        ReadItem[] Locate() => [.. _tags.Select(tag => session.Locate(tag.Address!))];
        var items = Locate();
        var feed = _source.Mode == SourceMode.Subscribe
            ? await SubscriptionFeed.StartAsync(session, items, _scan, stopping)
            : new PollingFeed(session, items, _scan, _time);
        _link = new Link(session, feed);
        var opened = _time.GetTimestamp();
        do
        {
            _expiry.Check(session);
            for (var since = _time.GetTimestamp(); _time.GetElapsedTime(since) < UpkeepPeriod;)
            {
                await feed.DeliverAsync(_latest, stopping);
            }

            await feed.RetryMissingAsync(stopping);
            ThrowIfBarren(sessionAge: _time.GetElapsedTime(opened));
        }
        while (!await session.RefreshNamespacesAsync(stopping) || Locate().SequenceEqual(items));
    }

    private void ThrowIfBarren(TimeSpan sessionAge)
    {
        var patience = RebuildAfterRounds * (_scan + _source.Timeout);
        if (sessionAge > patience && _latest.Age > patience)
        {
            throw new UaException(StatusCode.BadNoData, "The server answers, but gives no usable value. The session is being rebuilt.");
        }
    }

    [LoggerMessage(2004, LogLevel.Error, "Source {Source} failed unexpectedly, and will connect again")]
    private static partial void LogUnexpected(ILogger log, Exception failure, string source);

    private sealed record Link(Session Session, IFeed Feed)
    {
        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
