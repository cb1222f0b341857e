using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Api.Lines;

/// <summary>Lines at a glance, worst first.</summary>
/// <param name="Total">How many lines were found, listed or not.</param>
/// <param name="States">How many of those are in each state.</param>
/// <param name="Tripped">Those of the listed lines that have a latched trip.</param>
internal sealed record LineList(IReadOnlyList<LineSummary> Lines, int Total, IReadOnlyDictionary<LineMode, int> States, IReadOnlyList<string> Tripped)
{
    /// <summary>By their worst alarm; then lines that are tripped, that cannot be seen, and that stand. Ties keep the plant file's order.</summary>
    /// <param name="find">A part of the name of the line or of its medium.</param>
    public static LineList Of(Engine engine, IReadOnlySet<string> tripped, string find, int limit)
    {
        var worst = engine.Alarms.Open.Where(alarm => alarm is { IsShown: true, Key.Line: not null })
            .AggregateBy(alarm => alarm.Key.Line!, 0, (most, alarm) => Math.Max(most, Weight(alarm)))
            .ToDictionary();
        var found = engine.Lines.Where(line => Has(line.Definition.Name, find) || Has(line.Definition.Medium.Name, find)).ToList();
        var listed = found.OrderBy(line => (-worst.GetValueOrDefault(line.Definition.Name), !tripped.Contains(line.Definition.Name), ModeOf(line)))
            .Take(limit).ToList();
        return new(
            [.. listed.Select(line => LineSummary.Of(line, line.Status(), engine.Plant.DisplayUnits))],
            found.Count,
            found.CountBy(ModeOf).ToDictionary(),
            [.. listed.Select(line => line.Definition.Name).Where(tripped.Contains)]);
    }

    // Any condition that is present outweighs one that has gone and only waits to be acknowledged.
    private static int Weight(Alarm alarm) => (alarm.IsPresent ? 100 : 1) + (int)alarm.Priority;

    private static bool Has(string name, string part) => name.Contains(part, StringComparison.OrdinalIgnoreCase);

    // The signal, unlike the line's status, costs nothing to read for thousands of lines.
    private static LineMode ModeOf(LineMonitor line) => line.Signal(SignalNames.State) is >= 0 and var state ? (LineMode)state : LineMode.Unknown;
}

/// <param name="Names">In the plant file's order.</param>
internal sealed record LineNames(IReadOnlyList<string> Names);
