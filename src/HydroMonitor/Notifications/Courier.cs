using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Storage.Local.Notifications;

namespace HydroMonitor.Notifications;

/// <summary>Empties one destination's queue, a message at a time, and does not give up.</summary>
/// <param name="plant">The plant in force, which is asked at each attempt: mending the file mends a delivery that is failing.</param>
internal sealed partial class Courier(string destination, Outbox outbox, Func<PlantDefinition> plant, TimeProvider clock, ILogger log)
{
    private const int MostInOneMessage = 500;
    private const int FailuresWorthAnAlarm = 3;
    private static readonly TimeSpan KeepFor = TimeSpan.FromDays(7);

    private readonly FloodGate _gate = new(clock);
    private volatile string? _problem;
    private volatile bool _isFailing;
    private long? _deliveredThrough;

    /// <summary>The delivery under way, or the last one.</summary>
    public Task Round { get; private set; } = Task.CompletedTask;

    /// <summary>Why delivery keeps failing; null while it does not.</summary>
    public string? Problem => _problem;

    /// <summary>Whether a round has ended since the service started. Until then, an earlier run's trouble may still stand.</summary>
    public bool HasDelivered { get; private set; }

    /// <summary>Starts a delivery, unless one is under way or a flood holds it back.</summary>
    public void Offer(Backlog backlog, CancellationToken stopping)
    {
        if (Round.IsCompleted && (backlog.Count >= MostInOneMessage || _gate.IsOpenFor(backlog.Worst)))
        {
            Round = Task.Run(() => DeliverAsync(stopping), stopping);
        }
    }

    private async Task DeliverAsync(CancellationToken stopping)
    {
        await Delivery.Retries(clock, int.MaxValue, NoteFailure).ExecuteAsync(AttemptAsync, stopping);
        (_problem, _isFailing, HasDelivered) = (null, false, true);
    }

    private async ValueTask AttemptAsync(CancellationToken stopping)
    {
        // Where it was the disk that failed last time, only the striking off is repeated, and not the message.
        _deliveredThrough ??= await SendAsync(stopping);
        outbox.Remove(destination, _deliveredThrough.Value);
        _deliveredThrough = null;
    }

    /// <returns>The last notice that is dealt with.</returns>
    private async Task<long> SendAsync(CancellationToken stopping)
    {
        var current = plant();
        if (current.Notifications.Find(destination) is not { } target)
        {
            LogOrphaned(destination);
            return long.MaxValue;
        }

        if (_isFailing && outbox.RemoveOlder(destination, clock.GetUtcNow() - KeepFor) is > 0 and var expired)
        {
            LogExpired(expired, destination);
        }

        if (outbox.Peek(destination, MostInOneMessage) is not [.., var last] notices)
        {
            return 0;
        }

        await target.SendAsync(new Message(current, notices), stopping);
        _gate.Count();
        LogSent(destination, notices.Count);
        return last.Id;
    }

    private void NoteFailure(Exception error, int failures)
    {
        if (!_isFailing)
        {
            LogFailed(destination, error.Message);
        }

        (_isFailing, _problem) = (true, failures >= FailuresWorthAnAlarm ? error.Message : null);
    }

    [LoggerMessage(4201, LogLevel.Information, "Notified {Destination}; notices: {Count}")]
    private partial void LogSent(string destination, int count);

    [LoggerMessage(4202, LogLevel.Warning, "{Destination} was not notified, and will be tried again. {Problem}")]
    private partial void LogFailed(string destination, string problem);

    [LoggerMessage(4203, LogLevel.Warning, "{Destination} is no longer in the plant file, so the notices that waited for it are dropped")]
    private partial void LogOrphaned(string destination);

    [LoggerMessage(4204, LogLevel.Error, "{Count} notices for {Destination} were dropped after a week of failures")]
    private partial void LogExpired(int count, string destination);
}
