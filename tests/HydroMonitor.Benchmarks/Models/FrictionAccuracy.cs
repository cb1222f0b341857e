using System.Globalization;
using HydroMonitor.Hydraulics.Friction;

namespace HydroMonitor.Benchmarks.Models;

/// <summary>Compares Poiseuille's and Colebrook's friction factors with ones measured in a smooth pipe.</summary>
internal static class FrictionAccuracy
{
    public static async Task<int> RunAsync(string[] args)
    {
        if (args is not [var path])
        {
            await Console.Error.WriteLineAsync("Name a CSV file with a header, and columns of Reynolds number and Darcy factor.");
            return 2;
        }

        var regimes = from line in (await File.ReadAllLinesAsync(path)).Skip(1)
                      let cells = Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
                      let stream = new PipeStream(Velocity: cells[0], Diameter: 1, Roughness: 0, Density: 1)
                      let factor = NewtonianFlow.Solve(stream, viscosity: 1).Gradient / stream.DynamicPressure
                      group Math.Abs((factor / cells[1]) - 1)
                      by cells[0] switch { <= Transition.Onset => "laminar", < 4000 => "transition", _ => "turbulent" };
        foreach (var errors in regimes)
        {
            Console.WriteLine($"{errors.Key,-12} {errors.Count(),3} points: mean error {errors.Average():P1}, worst {errors.Max():P1}");
        }

        return 0;
    }
}
