using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Worker.Sources;

/// <summary>Reads every tag once at the start, and then whenever a scan asks. Reads never overlap or queue up.</summary>
internal sealed class PollingFeed : IFeed
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly Session _session;
    private readonly ReadPlan _plan;
    private readonly NumericValue[] _values;
    private readonly TimeSpan _scan;
    private readonly TimeProvider _time;
    private volatile Poll _next = new();

    public PollingFeed(Session session, IReadOnlyList<ReadItem> items, TimeSpan scan, TimeProvider time)
    {
        (_session, _plan, _values, _scan, _time) = (session, new ReadPlan(items), new NumericValue[items.Count], scan, time);
        _next.Asked.SetResult();
    }

    public Task RefreshAsync()
    {
        var poll = _next;
        poll.Asked.TrySetResult();
        return poll.Done.Task;
    }

    public async Task DeliverAsync(LatestValues latest, CancellationToken cancellation)
    {
        var poll = _next;
        await poll.Asked.Task.WaitAsync(LongestWait, _time, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        if (poll.Asked.Task.IsCompleted)
        {
            await _session.ReadAsync(_plan, _values, cancellation);
            latest.Update(_values, _scan);
            _next = new Poll();
            poll.Done.SetResult();
        }
    }

    /// <summary>Each read asks for every node anyway.</summary>
    public Task RetryMissingAsync(CancellationToken cancellation) => Task.CompletedTask;

    private sealed class Poll
    {
        public TaskCompletionSource Asked { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
