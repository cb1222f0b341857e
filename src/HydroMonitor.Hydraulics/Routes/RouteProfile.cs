using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Hydraulics.Routes;

/// <summary>A whole route at one flow, element by element, for people to study. <see cref="RouteWalker"/> gives the total alone.</summary>
internal sealed class RouteProfile
{
    private readonly IMedium _medium;

    /// <param name="route">With at least one pipe.</param>
    public RouteProfile(IMedium medium, IReadOnlyList<RouteElement> route, FlowConditions conditions)
    {
        var (losses, elements) = (new ElementLoss[route.Count], new ElementState[route.Count]);
        (_medium, PressureDrop) = (medium, RouteWalker.Walk(medium, route, conditions, losses));
        for (var i = route.Count - 1; i >= 0; i--)
        {
            var critical = route[i] is Pipe pipe ? medium.CriticalVelocity(pipe, conditions) : null;
            elements[i] = new(route[i], conditions, losses[i], critical);
            conditions = conditions with { OutletPressure = elements[i].InletPressure };
        }

        Elements = elements;
    }

    public IReadOnlyList<ElementState> Elements { get; }

    /// <summary>In Pa, static head included.</summary>
    public double PressureDrop { get; }

    /// <summary>The pressure in Pa that reaches every point without the help of a fall further on.</summary>
    public double PressureToCrest => PressureDrop - Elements.Min(state => Math.Min(0, state.Conditions.OutletPressure));

    /// <summary>The pipe that speaks for the line: the one nearest to depositing, or else the first.</summary>
    public ElementState Governing =>
        Elements.Where(state => state.Element is Pipe).MinBy(state => state.Margin ?? double.PositiveInfinity)!;

    /// <summary>Each kind of warning once, with the figures of the first element that has it.</summary>
    public IEnumerable<string> Warnings()
    {
        List<string> warnings = [];
        foreach (var (element, conditions, _, _) in Elements)
        {
            _medium.Review(element, conditions, warnings);
            if (element is Pipe pipe && _medium.Window is { } window)
            {
                warnings.AddRange(window.Limits(pipe, conditions).Where(limit => !limit.IsMet).Select(limit => limit.Breach));
            }
        }

        return warnings.DistinctBy(warning => string.Concat(warning.Where(char.IsLetter)));
    }
}

/// <param name="Conditions">With the element's own outlet pressure.</param>
/// <param name="CriticalVelocity">The deposit or saltation velocity in m/s, for a pipe whose solids can settle.</param>
internal sealed record ElementState(RouteElement Element, FlowConditions Conditions, ElementLoss Loss, double? CriticalVelocity)
{
    public double InletPressure => Conditions.OutletPressure + Loss.Total;

    /// <summary>How far the velocity is above the critical one, as a share of it.</summary>
    public double? Margin => CriticalVelocity > 0 ? (Loss.Velocity / CriticalVelocity) - 1 : null;

    /// <summary>In Pa; null for a fitting.</summary>
    public double? WallStress => Element is Pipe pipe ? Loss.Friction / pipe.Length * pipe.Diameter / 4 : null;
}
