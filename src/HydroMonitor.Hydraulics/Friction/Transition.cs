namespace HydroMonitor.Hydraulics.Friction;

/// <summary>Joins the laminar law to the turbulent one, so that the loss has no step for a solver or a monitor to trip on.</summary>
internal static class Transition
{
    public const double Onset = 2100;
    private const double Complete = 3000;

    public static double Blend(double laminar, double turbulent, double reynolds) =>
        double.Lerp(laminar, turbulent, Math.Clamp((reynolds - Onset) / (Complete - Onset), 0, 1));
}
