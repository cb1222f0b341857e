using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: table</c>.</summary>
internal static class TableReader
{
    private const int MostPoints = 1000;

    public static IMedium? Read(Section medium)
    {
        var points = ReadPoints(medium.Required("points"));
        return medium.WithCurve<TabulatedCurve>(points is null ? null : new(points)) is { } table && points is [var first, .., var last]
            ? table with { MeasuredShearRates = table.MeasuredShearRates ?? (first.ShearRate, last.ShearRate) }
            : null;
    }

    private static List<RheogramPoint>? ReadPoints(Entry list)
    {
        var points = PointList
            .Read(list, MostPoints, ("shear_rate", Dimension.ShearRate, RheologyKeys.ShearRates), ("shear_stress", Dimension.Pressure, RheologyKeys.Stresses))
            ?.ConvertAll(point => new RheogramPoint(point.X, point.Y));
        for (var i = 1; i < points?.Count; i++)
        {
            if (points[i].Stress <= points[i - 1].Stress || (i == 1 && points[0] is { ShearRate: > 0, Stress: 0 }))
            {
                list.Reject($"must have a stress that rises with shear rate, and it does not on the way to {points[i].ShearRate:G4} 1/s. "
                    + "For scattered readings, 'hydromonitor fit rheogram' gives a smooth curve.");
                return null;
            }
        }

        return points;
    }
}
