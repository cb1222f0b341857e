namespace HydroMonitor.Hydraulics.Restart;

/// <summary>Starting a line that has gelled (Kapustin 1.22). Terms run from the pump to the outlet. Nothing here allocates.</summary>
internal static class BreakAway
{
    /// <summary>The pressure in Pa that moves the line: the largest running sum, since a fall beyond a crest cannot pull paste over it.</summary>
    public static double Pressure(ReadOnlySpan<RestartTerm> terms, double gelFactor)
    {
        var (sum, largest) = (0.0, 0.0);
        foreach (var term in terms)
        {
            sum += (term.Yield * gelFactor) + term.StaticHead;
            largest = Math.Max(largest, sum);
        }

        return largest;
    }

    /// <summary>The gel factor at which the break-away pressure reaches a pressure in Pa; infinite if none does.</summary>
    public static double GelFactorAt(ReadOnlySpan<RestartTerm> terms, double pressure)
    {
        var (yield, head, least) = (0.0, 0.0, double.PositiveInfinity);
        foreach (var term in terms)
        {
            (yield, head) = (yield + term.Yield, head + term.StaticHead);
            if (yield > 0 || head >= pressure)
            {
                least = Math.Min(least, yield > 0 ? (pressure - head) / yield : 0);
            }
        }

        return least;
    }

    /// <summary>How long the line can rest before the pump cannot start it: zero if it cannot now, null if it always can.</summary>
    public static TimeSpan? SafeStopTime(ReadOnlySpan<RestartTerm> terms, Gel gel, double maxPressure)
    {
        var factor = GelFactorAt(terms, maxPressure);
        if (factor <= 1)
        {
            return TimeSpan.Zero;
        }

        return factor < gel.UltimateFactor ? gel.TimeConstant * -Math.Log(1 - ((factor - 1) / (gel.UltimateFactor - 1))) : null;
    }
}
