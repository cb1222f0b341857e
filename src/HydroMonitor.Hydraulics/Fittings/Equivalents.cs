using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Fittings;

/// <summary>What stands in for a fitting where no correlation covers it.</summary>
internal static class Equivalents
{
    // Kapustin's 90° bends lose as much as 3.6 to 4.6 bores of pipe.
    private const double BendBores = 4.2;

    // Customary figures for a long-radius elbow and an open gate valve.
    private const double ValveBores = 8;
    private const double ElbowCoefficient = 0.3;
    private const double ValveCoefficient = 0.15;

    /// <summary>The straight pipe, in m, that loses as much in laminar flow; never less than the element itself.</summary>
    public static double Length(RouteElement element) => element switch
    {
        Pipe pipe => pipe.Length,
        Bend bend => Math.Max(BendBores * bend.Diameter * Elbows(bend), bend.Radius * bend.Angle ?? 0),
        _ => ValveBores * element.Diameter,
    };

    /// <summary>The velocity heads ζ that a fitting loses in turbulent flow.</summary>
    public static double LossCoefficient(RouteElement fitting) => fitting switch
    {
        Bend bend => bend.LossCoefficient ?? (ElbowCoefficient * QuarterTurns(bend)),
        Valve valve => valve.LossCoefficient ?? ValveCoefficient,
        _ => throw new ArgumentException("A pipe has no loss coefficient.", nameof(fitting)),
    };

    private static double QuarterTurns(Bend bend) => bend.Angle / (Math.PI / 2);

    // One elbow at 90° and k elbows at 180°, in proportion below, between and beyond.
    private static double Elbows(Bend bend) => QuarterTurns(bend) switch
    {
        <= 1 and var turns => turns,
        <= 2 and var turns => double.Lerp(1, KapustinFittings.RadiusFactor(bend), turns - 1),
        var turns => KapustinFittings.RadiusFactor(bend) * turns / 2,
    };
}
