using System.CommandLine;

namespace HydroMonitor.Commands.Calc;

/// <summary><c>hydromonitor calc</c>: answers an engineer's questions from the plant file.</summary>
internal static class CalcCommand
{
    public static Command Create() => new("calc", "Work out losses, restarts, operating points and sizes from a plant file.")
    {
        new LossCommand(),
        new RestartCommand(),
        new CurveCommand(),
        new SizeCommand(),
        new MediumCommand(),
        new SuctionCommand(),
        new VenturiCommand(),
    };
}
