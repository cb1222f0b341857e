using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Worker.Sources;

namespace HydroMonitor.Protection;

/// <summary>
/// Carries writes to the PLCs, away from the scan. Each source has two queues, so that a slow PLC holds up no other,
/// and no crowd of published values holds up a trip. It is not thread-safe.
/// </summary>
/// <param name="findSource">The running source of a name.</param>
internal sealed partial class OutputWriter(Func<string, ITagSource?> findSource, ILogger<OutputWriter> log)
{
    private readonly Dictionary<(string Source, bool IsTrip), Task> _queues = [];

    /// <summary>Completes when all that was sent so far has been answered.</summary>
    public Task Idle => Task.WhenAll(_queues.Values);

    /// <param name="answered">Called on another thread.</param>
    public void Send(OutputWrite write, Action<OutputWrite, WriteOutcome> answered)
    {
        var queue = (write.Output.Tag.Address!.Source.Name, write.Output.Role == OutputRole.Trip);
        _queues[queue] = WriteAfterAsync(_queues.GetValueOrDefault(queue, Task.CompletedTask), write, answered);
    }

    private async Task WriteAfterAsync(Task earlier, OutputWrite write, Action<OutputWrite, WriteOutcome> answered)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);

        // The plant file may have disarmed it while it waited.
        if (!write.Output.IsRetired)
        {
            answered(write, await WriteAsync(write));
        }
    }

    private async Task<WriteOutcome> WriteAsync(OutputWrite write)
    {
        var address = write.Output.Tag.Address!;
        try
        {
            // The source's own time-out ends it. A write that may have reached the PLC is never abandoned without an answer.
            return findSource(address.Source.Name) is { } source
                ? await source.WriteAsync(address, write.Value, CancellationToken.None)
                : new(null, $"The source {address.Source.Name} is not running.");
        }
        catch (Exception error)
        {
            LogUnexpected(error, write.Output.Tag.Name);
            return new(null, error.Message);
        }
    }

    [LoggerMessage(5002, LogLevel.Error, "Writing {Output} failed unexpectedly")]
    private partial void LogUnexpected(Exception error, string output);
}
