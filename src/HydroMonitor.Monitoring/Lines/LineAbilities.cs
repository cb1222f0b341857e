using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Diagnosis;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>What the engine can compute and find on a line, given its instruments and settings.</summary>
internal sealed record LineAbilities(IReadOnlyList<SignalDefinition> Signals, IReadOnlySet<AlarmKind> Findings)
{
    public static LineAbilities Of(LineDefinition line, PlantDefinition plant)
    {
        var state = new LineState(line, plant, new(), new Tempo(plant));
        return new(
            [.. SignalFormulas.For(state).Select(signal => signal.Definition)],
            DetectorRegistry.For(state).Where(detector => detector.Chosen.Enabled).Select(detector => detector.Kind).ToHashSet());
    }
}
