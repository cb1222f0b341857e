using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Diagnosis.Detectors;

/// <summary>Raises when the medium that enters the line is outside its operating window.</summary>
internal sealed class OutOfSpecDetector(LineState line, IOperatingWindow window)
    : Detector(line, AlarmKind.MediumOutOfSpec, new(OnDelay: 120, OffDelay: 300))
{
    private readonly Pipe? _pipe = line.Feed.HasFlowmeter ? line.Definition.Route.Elements.OfType<Pipe>().FirstOrDefault() : null;

    private FlowConditions Conditions => Line.Feed.Conditions with { Flow = Line.Operation.Flow };

    public static IEnumerable<Detector> For(LineState line) =>
        line.Definition.Medium.Model?.Window is { } window ? [new OutOfSpecDetector(line, window)] : [];

    public override Finding Assess(double step)
    {
        var (definition, feed) = (Line.Definition, Line.Feed);
        var isKnown = !double.IsNaN(feed.Flow)
            && !(feed.HasDensity && double.IsNaN(feed.Density))
            && !(definition.Temperature is not null && double.IsNaN(feed.Temperature))
            && !(definition.Ph is not null && double.IsNaN(feed.Ph));
        return !isKnown || !Line.Operation.IsSteady ? Finding.Unknown
            : window.IsBreached(_pipe, Conditions) ? Finding.Present()
            : Finding.Absent;
    }

    public override Evidence Explain() => Say(window.Explain(_pipe, Conditions), "Check the preparation plant, and take a sample.");
}
