using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Protection;

/// <summary>Tells whether a scan holds what a line is judged by.</summary>
/// <param name="sources">Each source's place in a scan, by name.</param>
internal sealed class LineInputs(LineDefinition line, IReadOnlyDictionary<string, int> sources)
{
    private readonly int[] _sources = [.. line.Tags.Where(tag => tag.Address is not null).Select(tag => sources[tag.Address!.Source.Name]).Distinct()];
    private readonly int[] _tags = [.. line.Tags.Select(tag => tag.Index)];

    /// <summary>Every source that the line reads is delivering, and some reading of the line is usable.</summary>
    public bool AreDelivered(Scan scan)
    {
        foreach (var source in _sources)
        {
            if (scan.Sources[source].State != SourceState.Delivering)
            {
                return false;
            }
        }

        foreach (var tag in _tags)
        {
            if (scan.Readings[tag].Quality == Quality.Good)
            {
                return true;
            }
        }

        return false;
    }
}
