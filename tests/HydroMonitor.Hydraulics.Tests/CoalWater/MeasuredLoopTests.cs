using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Tests.CoalWater;

/// <summary>Keeps the documented comparison true. The agreement is bad, and the model is not tuned to improve it.</summary>
public class MeasuredLoopTests
{
    // Kapustin's table 4.6: a 50 mm loop, and coal of 45 % volatiles.
    private static readonly (double Velocity, double Concentration, double Ash, double Bimodality, double Gradient)[] Loop =
    [
        (0.15, 67, 35, 3, 6359), (0.15, 67, 35, 1, 2889), (0.15, 67, 15, 3, 4445), (0.15, 67, 15, 1, 1669),
        (0.15, 62, 35, 3, 1935), (0.15, 62, 35, 1, 505), (0.15, 62, 15, 3, 1075), (0.15, 62, 15, 1, 172),
        (0.05, 67, 35, 3, 2708), (0.05, 67, 35, 1, 768), (0.05, 67, 15, 3, 1649), (0.05, 67, 15, 1, 106),
        (0.05, 62, 35, 3, 446), (0.05, 62, 35, 1, 392), (0.05, 62, 15, 3, 279), (0.05, 62, 15, 1, 688),
        (0.1, 64.5, 25, 2, 550), (0.15, 64.5, 25, 2, 1630), (0.05, 64.5, 25, 2, 109), (0.1, 67, 25, 2, 2001),
        (0.1, 62, 25, 2, 94), (0.1, 64.5, 35, 2, 1005), (0.1, 64.5, 15, 2, 239), (0.1, 64.5, 25, 3, 1531),
        (0.1, 64.5, 25, 1, 107),
    ];

    [Fact]
    public void The_model_reads_nearly_three_times_the_loop_at_the_median()
    {
        var pipe = new Pipe(1, 0.05);
        var ratios = Loop.Select(row => new CoalWaterMedium(1188, row.Concentration / 100, new(row.Ash / 100, 0.45, row.Bimodality))
            .Loss(pipe, new(row.Velocity * pipe.Area)).Friction / row.Gradient).Order().ToList();

        Check.Digits("2.8", ratios[ratios.Count / 2]);
        Check.Digits("0.5", ratios[0]);
        Check.Digits("15", ratios[^1]);
    }
}
