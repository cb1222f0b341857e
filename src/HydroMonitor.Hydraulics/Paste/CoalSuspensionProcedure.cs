using HydroMonitor.Hydraulics.Numerics;

namespace HydroMonitor.Hydraulics.Paste;

/// <summary>The laminar formulas of the calculation procedure for high-concentration coal suspensions. Gradients are in Pa/m.</summary>
internal static class CoalSuspensionProcedure
{
    /// <summary>Buckingham's equation without its fourth power (4): G = 8ηQ/(πR⁴) + 8τ0/(3R).</summary>
    public static double Truncated(Bingham paste, double diameter, double flow) =>
        4 * ((paste.PlasticViscosity * Buckingham.NominalShearRate(diameter, flow)) + (4 * paste.YieldStress / 3)) / diameter;

    /// <summary>Equation 6: 7A⁴ − 12A³ + 6A² − (4 + 12θ)·A + 3 = 0. It counts the plug's flow twice, and so reads up to 12 % low.</summary>
    public static double Modernised(Bingham paste, double diameter, double flow)
    {
        if (paste.YieldStress <= 0 || flow <= 0)
        {
            return Buckingham.Gradient(paste, diameter, flow);
        }

        var theta = Buckingham.Theta(paste, diameter, flow);
        var plug = Roots.Between(
            Buckingham.PlugRatio(theta), 1, theta, static (t, a) => ((1 - a) * (1 - a) * ((7 * a * a) + (2 * a) + 3)) - (12 * t * a));
        return 4 * paste.YieldStress / (diameter * plug);
    }

    /// <summary>The straight line fitted to it (7): 1/A = 1.056 + 4.028θ.</summary>
    public static double ModernisedFit(Bingham paste, double diameter, double flow) =>
        4 * ((1.056 * paste.YieldStress) + (1.007 * paste.PlasticViscosity * Buckingham.NominalShearRate(diameter, flow))) / diameter;

    /// <summary>The velocity in m/s above which the yield stress hardly counts (9): 1.311·D·τ0/η.</summary>
    public static double YieldFreeVelocity(Bingham paste, double diameter) => 1.311 * diameter * paste.YieldStress / paste.PlasticViscosity;

    /// <summary>The bore in m that puts the most flow in the plug, at A = 0.335: R = 0.865·∛(Qη/τ0). The paper prints 0.545.</summary>
    public static double PlugFlowBore(Bingham paste, double flow) =>
        2 * 0.865 * Math.Cbrt(flow * paste.PlasticViscosity / paste.YieldStress);
}
