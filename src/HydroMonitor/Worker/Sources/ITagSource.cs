using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Worker.Sources;

/// <summary>Makes the source of those of a plant's tags that name it.</summary>
internal delegate ITagSource TagSourceFactory(PlantDefinition plant, SourceDefinition source);

/// <summary>All that the worker knows of a PLC. Another OPC UA stack, or another protocol, needs only this.</summary>
internal interface ITagSource
{
    /// <summary>Keeps the connection, rebuilding it as needed, and closes it politely once cancelled.</summary>
    Task RunAsync(CancellationToken stopping);

    /// <summary>
    /// Asks for fresh values, and completes when they have come; at once where the link is down or the server pushes them.
    /// It never throws. The scan may stop waiting, and ask again while the read is still under way.
    /// </summary>
    Task RefreshAsync();

    /// <summary>Copies its tags' latest values to their places in a scan. Values that are too old to trust are bad.</summary>
    SourceStatus CopyLatest(Span<Reading> readings);

    /// <summary>Writes a value in the tag's own unit, as the node's own data type, and reads it back.</summary>
    Task<WriteOutcome> WriteAsync(TagAddress address, double value, CancellationToken cancellation);
}

/// <param name="ReadBack">What the node held afterwards, in the tag's own unit; null where the write or the read failed.</param>
/// <param name="Problem">Why it failed.</param>
internal sealed record WriteOutcome(double? ReadBack, string? Problem = null);
