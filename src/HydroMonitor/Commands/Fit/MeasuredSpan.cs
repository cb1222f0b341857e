using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Fittings;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Fit;

/// <summary>Pipe of one bore with a known pressure at each end, which makes it a viscometer.</summary>
/// <param name="Outlet">Null where it is the open end of the line.</param>
/// <param name="Length">In m, with fittings as their equivalent lengths.</param>
internal sealed record MeasuredSpan(string Name, TagDefinition Inlet, TagDefinition? Outlet, double Bore, double Length, double Rise)
{
    /// <summary>The line's segments, or with a single tap the rest of the route. Those of mixed bore are null.</summary>
    public static IEnumerable<(string Name, MeasuredSpan? Span)> Of(RouteDefinition route) => route.Taps is [var only]
        ? [Between($"{only.Tag.Name}..outlet", only, null, route)]
        : route.Segments.Select(segment => Between(segment.Name, segment.Upstream, segment.Downstream, route));

    /// <summary>In Pa, from the fall in pressure along the span and the density.</summary>
    public double WallStress(double drop, double density) => (drop - (density * Physics.Gravity * Rise)) * Bore / (4 * Length);

    private static (string, MeasuredSpan?) Between(string name, TapDefinition inlet, TapDefinition? outlet, RouteDefinition route)
    {
        var elements = route.Elements.Take(inlet.Position..(outlet?.Position ?? route.Elements.Count)).ToList();
        var pipes = elements.OfType<Pipe>().ToList();
        return (name, pipes.Count > 0 && pipes.TrueForAll(pipe => Math.Abs((pipe.Diameter / pipes[0].Diameter) - 1) < 1e-3)
            ? new(name, inlet.Tag, outlet?.Tag, pipes[0].Diameter, elements.Sum(Equivalents.Length), pipes.Sum(pipe => pipe.Rise))
            : null);
    }
}
