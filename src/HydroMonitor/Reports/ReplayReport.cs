using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Replay;

namespace HydroMonitor.Reports;

/// <summary>
/// The report of a replay. Its plots come from a second run, once the periods that matter are known, so memory stays flat.
/// </summary>
internal sealed class ReplayReport
{
    private const int MostChapters = 20;

    private readonly Replayer _done;
    private readonly Replayer _again;
    private readonly IReadOnlyList<Incident> _incidents;
    private readonly List<Chapter> _chapters;
    private readonly List<ChapterTracer> _tracers;

    public ReplayReport(Replayer done)
    {
        (_done, _again, _incidents) = (done, done.Afresh(), Incident.From(done.Events));
        var (engine, alarmed) = (done.Engine, _incidents.Select(incident => incident.Alarm.Key.Line).ToHashSet());
        var told = _incidents.OrderByDescending(incident => incident.Alarm.Priority).Take(MostChapters)
            .OrderBy(incident => incident.Alarm.Id)
            .Select(incident => Chapter.Of(incident, done.Events, engine, done.From, done.To));
        var quiet = engine.Lines.Where(line => !alarmed.Contains(line.Definition.Name))
            .Select(line =>
                new Chapter(line.Definition.Name, null, done.From, done.To, PlotPlan.For(line, null, engine.Plant.DisplayUnits)));
        _chapters = [.. told.Concat(quiet).Take(MostChapters)];
        _tracers = [.. _chapters.Where(chapter => chapter.Line is not null)
            .Select(chapter => new ChapterTracer(chapter, _again.Engine.FindLine(chapter.Line!)!, engine.Plant.Scan))];
    }

    /// <summary>Takes the same scans as the first run did.</summary>
    public void Trace(Scan scan)
    {
        _again.Evaluate(scan);
        foreach (var tracer in _tracers)
        {
            tracer.Add(scan);
        }
    }

    public string Write(IEnumerable<string> remarks) =>
        new IncidentReport(_done.Engine.Plant).OfReplay(_done, _incidents, _chapters, remarks);
}
