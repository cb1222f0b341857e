namespace HydroMonitor.Hydraulics.Friction;

/// <summary>Turbulent Newtonian flow (Colebrook): 1/√f = −2·lg(ε/(3.7·D) + 2.51/(Re·√f)), f being Darcy's factor.</summary>
internal static class Colebrook
{
    public static ValidRange Reynolds { get; } = new("Reynolds number", 4000, 1e8);

    public static ValidRange RelativeRoughness { get; } = new("Roughness over bore", 0, 0.05);

    /// <summary>For Re of 1000 and above.</summary>
    public static double FrictionFactor(double reynolds, double relativeRoughness)
    {
        const double TwoOverLn10 = 0.8685889638065036;
        var (rough, viscous) = (RoughTerm(relativeRoughness), 2.51 / reynolds);
        var x = -TwoOverLn10 * Math.Log(rough + (7 * viscous));
        for (var step = 0; step < 3; step++)
        {
            // Newton's method on x = 1/√f; the third step reaches the last digit.
            var sum = rough + (viscous * x);
            x -= (x + (TwoOverLn10 * Math.Log(sum))) / (1 + (TwoOverLn10 * viscous / sum));
        }

        return 1 / (x * x);
    }

    /// <summary>V/u*, which is explicit once the friction velocity u* is known; its Reynolds number is ρ·u*·D/μ.</summary>
    public static double VelocityRatio(double frictionReynolds, double relativeRoughness) =>
        -2 * Math.Sqrt(8) * Math.Log10(RoughTerm(relativeRoughness) + (2.51 / (Math.Sqrt(8) * frictionReynolds)));

    // No roughness can be taller than the radius.
    private static double RoughTerm(double relativeRoughness) => Math.Min(relativeRoughness, 0.5) / 3.7;
}
