using System.CommandLine;

namespace HydroMonitor.Commands.Fit;

/// <summary><c>hydromonitor fit</c>: turns measurements into a medium for the plant file.</summary>
internal static class FitCommand
{
    public static Command Create() => new("fit", "Fit a medium's flow curve to a rheometer's data, or to a line's own.")
    {
        new RheogramCommand(),
        new LineFitCommand(),
    };
}
