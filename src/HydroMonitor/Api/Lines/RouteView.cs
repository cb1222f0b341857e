using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Api.Lines;

/// <summary>The route, with what its taps read. Distances run along the pipe and heights are above the pump.</summary>
/// <param name="Segments">Segment <c>i</c> lies between taps <c>i</c> and <c>i + 1</c>.</param>
internal sealed record RouteView(IReadOnlyList<ElementView> Elements, IReadOnlyList<TapView> Taps, IReadOnlyList<string> Segments)
{
    public static RouteView Of(LineDefinition line, LineStatus status)
    {
        var elements = line.Route.Elements.Select(ElementView.Of).ToArray();
        var weight = SpecificWeight(line, status);
        return new(
            elements,
            [.. status.Taps.Select(tap => TapView.Of(tap, elements[..tap.Tap.Position], weight))],
            [.. line.Route.Segments.Select(segment => segment.Name)]);
    }

    // Head means nothing for a gas, and cannot be had without a density. In a flush or a stop, the meter does not speak for what is in the pipe.
    private static double? SpecificWeight(LineDefinition line, LineStatus status)
    {
        var measured = status.Mode == LineMode.Running ? status.Instruments.FirstOrDefault(instrument => instrument.Tag == line.Density)?.Value : null;
        return line.Medium.Model is LiquidMedium liquid ? Physics.Gravity * (measured > 0 ? measured : liquid.Density) : null;
    }
}

internal enum ElementKind
{
    Pipe,
    Bend,
    Valve,
}

internal sealed record ElementView(ElementKind Kind, double LengthM, double RiseM, double DiameterM)
{
    public static ElementView Of(RouteElement element) => element switch
    {
        Pipe pipe => new(ElementKind.Pipe, pipe.Length, pipe.Rise, pipe.Diameter),
        Bend => new(ElementKind.Bend, 0, 0, element.Diameter),
        _ => new(ElementKind.Valve, 0, 0, element.Diameter),
    };
}

/// <param name="Position">How many of the route's elements lie upstream.</param>
/// <param name="HeadM">The hydraulic grade: the tap's height plus its pressure as a column of the medium. Null for a gas.</param>
internal sealed record TapView(
    string Name, int Position, double DistanceM, double HeightM, double? PressurePa, double? ExpectedPa, double? HeadM, double? ExpectedHeadM)
{
    public static TapView Of(TapStatus tap, ElementView[] upstream, double? specificWeight)
    {
        var height = upstream.Sum(element => element.RiseM);
        var (pressure, expected) = (tap.Pressure?.OrNull(), tap.Expected?.OrNull());
        return new(
            tap.Tap.Tag.Name,
            tap.Tap.Position,
            upstream.Sum(element => element.LengthM),
            height,
            pressure,
            expected,
            height + (pressure / specificWeight),
            height + (expected / specificWeight));
    }
}
