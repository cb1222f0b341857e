using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Reports;

/// <summary>Fills a chapter's traces from the scans of a replay, with a mean for each step.</summary>
internal sealed class ChapterTracer(Chapter chapter, LineMonitor line, TimeSpan scanPeriod)
{
    private const int StepsInAGap = 3;

    private readonly Trace[] _traces = [.. chapter.Signals.Select(name =>
        new Trace(name, line.Definition.Tags.FirstOrDefault(tag => tag.Name == name), chapter.Traces[name] = []))];
    private readonly TimeSpan _step = chapter.Step > scanPeriod ? chapter.Step : scanPeriod;
    private DateTimeOffset? _stepBegan;

    /// <summary>Call it after the engine has evaluated the scan.</summary>
    public void Add(Scan scan)
    {
        if (scan.Time < chapter.From || scan.Time > chapter.To)
        {
            return;
        }

        var since = scan.Time - _stepBegan;
        var beginsStep = since is null || since >= _step;
        _stepBegan = beginsStep ? scan.Time : _stepBegan;
        foreach (var trace in _traces)
        {
            if (beginsStep)
            {
                trace.Begin(scan.Time, isAfterGap: since > _step * StepsInAGap);
            }

            trace.Add(trace.Tag is not { } tag ? line.Signal(trace.Name)
                : scan.Readings[tag.Index] is { Quality: not Quality.Bad } reading ? tag.Unit.ToSi(reading.Value)
                : double.NaN);
        }
    }

    private sealed record Trace(string Name, TagDefinition? Tag, List<(DateTimeOffset Time, double Value)> Points)
    {
        private double _sum;
        private int _count;

        public void Begin(DateTimeOffset time, bool isAfterGap)
        {
            Points.AddRange(Enumerable.Repeat((time, double.NaN), isAfterGap ? 2 : 1));
            (_sum, _count) = (0, 0);
        }

        public void Add(double value)
        {
            if (double.IsFinite(value))
            {
                Points[^1] = (Points[^1].Time, (_sum += value) / ++_count);
            }
        }
    }
}
