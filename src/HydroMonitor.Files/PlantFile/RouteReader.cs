using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads a line's <c>route:</c>.</summary>
internal static class RouteReader
{
    private const int MaxSteps = 2000;
    private static readonly Bounds Bore = new(0.001, 10);
    private static readonly Bounds PipeLength = Bounds.Positive with { Max = 2e6 };
    private static readonly string[] Kinds = ["tap", "pipe", "bend", "valve"];

    /// <param name="needsGeometry">A modelled medium needs pipe between each two taps; a learned one does not.</param>
    public static RouteDefinition Read(Entry route, LineTags tags, bool needsGeometry)
    {
        var entries = route.List();
        if (entries.Count > MaxSteps)
        {
            route.Reject($"has {entries.Count} steps; the limit is {MaxSteps}.");
            return new([], []);
        }

        var steps = route.Sections().Where(IsOneStep).ToList();
        var pipes = steps.Select(step => step["pipe"].Section() is { } pipe ? ReadPipe(pipe) : null).ToList();
        var bore = pipes.OfType<Pipe>().FirstOrDefault()?.Diameter;
        List<RouteElement> elements = [];
        List<TapDefinition> taps = [];
        foreach (var (step, pipe) in steps.Zip(pipes))
        {
            bore = pipe?.Diameter ?? bore;
            if ((pipe ?? ReadFitting(step, bore)) is { } element)
            {
                elements.Add(element);
            }
            else if (tags.Read(step["tap"], Dimension.Pressure) is { } tag)
            {
                CheckTap(step["tap"], tag, taps, isBare: needsGeometry && taps.LastOrDefault()?.Position == elements.Count);
                taps.Add(new(tag, elements.Count));
            }
        }

        return new(elements, taps);
    }

    private static bool IsOneStep(Section step)
    {
        var given = Kinds.Count(kind => step[kind].IsGiven);
        if (given > 1 || step.IsEmpty)
        {
            step.Owner.Reject("must be exactly one of: tap, pipe, bend, valve. Begin each step with '- '.");
        }

        return given == 1;
    }

    private static void CheckTap(Entry entry, TagDefinition tag, List<TapDefinition> earlier, bool isBare)
    {
        if (earlier.Any(tap => tap.Tag == tag))
        {
            entry.Reject("is in this route already; a tap stands in one place.");
        }
        else if (isBare)
        {
            entry.Reject($"follows {earlier[^1].Tag.Name} with no pipe between them. Only 'model: learned' needs no geometry.");
        }
    }

    // A wrong value has been noted and the plant will not be used, so any stand-in lets the other checks go on.
    private static Pipe ReadPipe(Section pipe)
    {
        var length = pipe.Required("length").Quantity(Dimension.Length, PipeLength);
        var diameter = pipe.Required("diameter").Quantity(Dimension.Length, Bore);
        var rise = pipe["rise"].Quantity(Dimension.Length, length is { } most ? new Bounds(-most, most) : Bounds.Any);
        var roughness = pipe["roughness"].Quantity(Dimension.Length, Bounds.NotNegative with { Max = (diameter ?? Bore.Max) / 10 });
        return new(length ?? 1, diameter ?? 1, rise ?? 0, roughness ?? 0);
    }

    private static RouteElement? ReadFitting(Section step, double? bore)
    {
        if (step["bend"].Section() is { } bend)
        {
            var diameter = FittingBore(bend, bore);
            return new Bend(
                diameter,
                bend["angle"].Quantity(Dimension.Angle, Bounds.Positive with { Max = Math.PI }) ?? Math.PI / 2,
                bend["radius"].Quantity(Dimension.Length, Bounds.Any with { Min = diameter / 2 }),
                bend["loss_coefficient"].Number(Bounds.NotNegative));
        }

        return step["valve"].Section() is { } valve
            ? new Valve(FittingBore(valve, bore), valve["loss_coefficient"].Number(Bounds.NotNegative))
            : null;
    }

    private static double FittingBore(Section fitting, double? pipeBore) =>
        (pipeBore is null ? fitting.Required("diameter") : fitting["diameter"]).Quantity(Dimension.Length, Bore) ?? pipeBore ?? Bore.Min;
}
