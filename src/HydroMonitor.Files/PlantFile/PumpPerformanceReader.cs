using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Hydraulics.Pumps;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads the keys of a line's <c>pump:</c> that say what the pump can do.</summary>
internal static class PumpPerformanceReader
{
    private const int MostPoints = 200;
    private static readonly Bounds Flow = new(1e-9, 100);
    private static readonly Bounds Head = new(0, 10_000);

    public static PumpPerformance Read(Section pump)
    {
        var (curve, delivery) = (pump["curve"], pump["delivery"]);
        if (curve.IsGiven && delivery.IsGiven)
        {
            delivery.Reject("cannot stand beside 'curve': a pump has a curve or a fixed delivery.");
        }

        return new(
            curve.IsList ? ReadPoints(curve) : curve.Section() is { } parabola ? ReadParabola(parabola) : null,
            delivery.Quantity(Dimension.Flow, Flow),
            pump["efficiency"].Quantity(Dimension.Fraction, new(0.01, 1)));
    }

    private static HeadCurve? ReadPoints(Entry curve)
    {
        var points = PointList.Read(curve, MostPoints, ("flow", Dimension.Flow, Flow with { Min = 0 }), ("head", Dimension.Length, Head));
        return points is null ? null : HeadCurve.Through(points);
    }

    // The coefficients of H = γ − βQ − αQ² have awkward units, so each is given as the head that it takes away at one flow.
    private static HeadCurve? ReadParabola(Section curve)
    {
        var shutoff = curve.Required("shutoff_head").Quantity(Dimension.Length, Head with { ExcludesMin = true });
        var flow = curve.Required("flow").Quantity(Dimension.Flow, Flow);
        var linear = curve["linear_drop"].Quantity(Dimension.Length, Head with { Min = -Head.Max }) ?? 0;
        var quadratic = curve["quadratic_drop"].Quantity(Dimension.Length, Head) ?? 0;
        if (Math.Max(linear, quadratic) < 0.001)
        {
            curve.Owner.Reject("must fall as the flow rises: give a 'linear_drop' or a 'quadratic_drop' above 0 m.");
            return null;
        }

        return (shutoff, flow) is ({ } gamma, { } q) ? HeadCurve.Parabola(gamma, linear / q, quadratic / (q * q)) : null;
    }
}
