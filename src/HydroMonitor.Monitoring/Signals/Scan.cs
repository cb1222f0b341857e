using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Signals;

/// <summary>Every tag of a plant at one moment. One instance is filled again for each scan: copy what must be kept.</summary>
internal sealed class Scan
{
    public Scan(PlantDefinition plant)
    {
        Readings = new Reading[plant.Tags.Count];
        Array.Fill(Readings, Reading.Missing);
        Sources = new SourceStatus[plant.Sources.Count];
    }

    /// <summary>In UTC. It labels events and history, and may step when the clock is set.</summary>
    public DateTimeOffset Time { get; set; }

    /// <summary>Monotonic time from any origin. Delays, rates and staleness go by this.</summary>
    public TimeSpan Elapsed { get; set; }

    /// <summary>By <see cref="TagDefinition.Index"/>.</summary>
    public Reading[] Readings { get; }

    /// <summary>In the order of the plant's sources. A recording leaves them all delivering.</summary>
    public SourceStatus[] Sources { get; }
}

/// <param name="Problem">Why nothing is being read, in a sentence that names the remedy where there is one.</param>
/// <param name="DataAge">The time since the last good read.</param>
internal readonly record struct SourceStatus(SourceState State, string? Problem = null, TimeSpan DataAge = default);

internal enum SourceState
{
    Delivering,

    /// <summary>The first attempt to connect has not ended yet.</summary>
    Connecting,
    Lost,
}
