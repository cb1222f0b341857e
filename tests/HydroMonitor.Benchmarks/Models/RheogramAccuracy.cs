using System.Globalization;
using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.FlowCurves;
using MathNet.Numerics.Statistics;

namespace HydroMonitor.Benchmarks.Models;

/// <summary>Fits every law to each of a collection of measured flow curves.</summary>
internal static class RheogramAccuracy
{
    public static async Task<int> RunAsync(string[] args)
    {
        if (args is not [var path])
        {
            await Console.Error.WriteLineAsync("Name a CSV file with a header, and columns of curve, shear rate in 1/s and stress in Pa.");
            return 2;
        }

        var rankings = (await File.ReadAllLinesAsync(path)).Skip(1).Select(line => line.Split(','))
            .GroupBy(cells => cells[0], cells => new RheogramPoint(Number(cells[1]), Number(cells[2])))
            .Select(curve => FlowCurveFitter.ForRheogram([.. curve]).FitAll()).ToList();
        Console.WriteLine($"{rankings.Count} curves, {rankings.Sum(fits => fits[0].Errors.Count)} points");
        foreach (var fits in rankings.SelectMany(fits => fits).GroupBy(fit => fit.Law))
        {
            Console.WriteLine(
                $"{fits.Key.Name,-18} median of all points {fits.SelectMany(fit => fit.Errors).Select(Math.Abs).Median():P2}; "
                + $"rms of a curve: median {fits.Select(fit => fit.RmsError).Median():P2}, worst {fits.Max(fit => fit.RmsError):P2}; "
                + $"ranked first {rankings.Count(ranking => ranking[0].Law == fits.Key)} times");
        }

        return 0;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
