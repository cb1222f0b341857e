using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>The route between two neighbouring taps, or between a tap and an end of the line, with what it holds.</summary>
internal sealed class Stretch(RouteElement[] elements)
{
    public RouteElement[] Elements => elements;

    /// <summary>Where the velocity is least; null for a stretch with no pipe.</summary>
    public Pipe? WidestPipe { get; } = elements.OfType<Pipe>().MaxBy(pipe => pipe.Diameter);

    public double Length { get; } = elements.OfType<Pipe>().Sum(pipe => pipe.Length);

    public double Volume { get; } = elements.OfType<Pipe>().Sum(pipe => pipe.Length * pipe.Area);

    /// <summary>The mean of its contents; the flow is not set.</summary>
    public FlowConditions Contents { get; set; }

    /// <summary>The share of its volume that is flushing water.</summary>
    public double Water { get; set; }

    /// <summary>The most that its contents' excess density could add to its friction, as a fraction.</summary>
    public double Heaviness { get; set; }

    /// <summary>One more than there are taps: the first runs from the pump, and the last to the outlet. Either may be empty.</summary>
    public static Stretch[] Split(RouteDefinition route)
    {
        int[] ends = [0, .. route.Taps.Select(tap => tap.Position), route.Elements.Count];
        return [.. ends.Zip(ends.Skip(1), (from, to) => new Stretch([.. route.Elements.Take(from..to)]))];
    }

    public (double Friction, double StaticHead) Loss(IMedium medium, in FlowConditions conditions)
    {
        var (friction, head) = (0.0, 0.0);
        for (var i = elements.Length - 1; i >= 0; i--)
        {
            var loss = medium.Loss(elements[i], conditions with { OutletPressure = conditions.OutletPressure + friction + head });
            (friction, head) = (friction + loss.Friction, head + loss.StaticHead);
        }

        return (friction, head);
    }
}
