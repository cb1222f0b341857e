namespace HydroMonitor.Hydraulics.Settling;

/// <summary>The velocity, in m/s, below which solids form a bed. The submerged ratio is a = ρs/ρw − 1.</summary>
internal static class DepositVelocity
{
    /// <summary>Particles up to 0.15 mm (Kapustin 1.13): n·√(a·g·D).</summary>
    public static double Fine(double diameter, double submergedRatio, double factor) =>
        factor * Math.Sqrt(submergedRatio * Physics.Gravity * diameter);

    /// <summary>Coarse particles (Wilson), with d in mm and a sliding friction of 0.4: 8.8·(0.4a/0.66)^0.55·D^0.7·d^1.75/(d² + 0.11·D^0.7).</summary>
    public static double Wilson(double diameter, double submergedRatio, double particleSize)
    {
        var (bore, d) = (Math.Pow(diameter, 0.7), particleSize * 1000);
        return 8.8 * Math.Pow(0.4 * submergedRatio / 0.66, 0.55) * bore * Math.Pow(d, 1.75) / ((d * d) + (0.11 * bore));
    }

    /// <summary>The most that it can be for any particle size: (0.018/f)^0.13·√(2·g·D·a), f being the carrier's Darcy factor.</summary>
    public static double WilsonCap(double diameter, double submergedRatio, double frictionFactor) =>
        Math.Pow(0.018 / frictionFactor, 0.13) * Math.Sqrt(2 * Physics.Gravity * diameter * submergedRatio);
}
