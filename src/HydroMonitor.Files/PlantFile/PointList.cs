using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads a curve that is given as a list of points, in any order.</summary>
internal static class PointList
{
    /// <summary>By rising x; null after a mistake.</summary>
    public static List<(double X, double Y)>? Read(
        Entry list, int mostPoints, (string Key, Dimension Dimension, Bounds Bounds) x, (string Key, Dimension Dimension, Bounds Bounds) y)
    {
        var entries = list.List();
        if (entries.Count < 2 || entries.Count > mostPoints)
        {
            if (list.IsGiven)
            {
                list.Reject($"must list 2 to {mostPoints} points, each with '{x.Key}' and '{y.Key}'.");
            }

            return null;
        }

        List<(double X, double Y)> points = [];
        foreach (var point in list.Sections())
        {
            var pair = (point.Required(x.Key).Quantity(x.Dimension, x.Bounds), point.Required(y.Key).Quantity(y.Dimension, y.Bounds));
            if (pair is ({ } across, { } up))
            {
                points.Add((across, up));
            }
        }

        if (points.DistinctBy(point => point.X).Count() < points.Count)
        {
            list.Reject($"has two points with the same '{x.Key}'.");
            return null;
        }

        return points.Count == entries.Count ? [.. points.Order()] : null;
    }
}
