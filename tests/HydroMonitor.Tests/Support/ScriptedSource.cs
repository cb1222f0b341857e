using System.Collections.Concurrent;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Worker.Sources;

namespace HydroMonitor.Tests.Support;

/// <summary>A PLC whose values the test sets, for tests of what comes after the protocol.</summary>
internal sealed class ScriptedSource
{
    private readonly ConcurrentDictionary<string, double> _values = [];

    public bool IsLost { get; set; }

    /// <summary>A tag's value by its name. Writes land here too, by their node.</summary>
    public double this[string name]
    {
        get => _values.GetValueOrDefault(name, double.NaN);
        set => _values[name] = value;
    }

    public ITagSource Connect(PlantDefinition plant, SourceDefinition source) =>
        new Link(this, [.. plant.Tags.Where(tag => tag.Address?.Source == source)]);

    private sealed class Link(ScriptedSource plc, TagDefinition[] tags) : ITagSource
    {
        public Task RunAsync(CancellationToken stopping) => Task.Delay(Timeout.Infinite, stopping);

        public Task RefreshAsync() => Task.CompletedTask;

        public SourceStatus CopyLatest(Span<Reading> readings)
        {
            foreach (var tag in tags)
            {
                readings[tag.Index] = plc.IsLost ? Reading.Missing : Reading.Good(plc[tag.Name]);
            }

            return plc.IsLost ? new(SourceState.Lost, "The test cut the link.") : default;
        }

        public Task<WriteOutcome> WriteAsync(TagAddress address, double value, CancellationToken cancellation) =>
            Task.FromResult(plc.IsLost ? new WriteOutcome(null, "The test cut the link.") : new WriteOutcome(plc[address.Node] = value));
    }
}
