namespace HydroMonitor.Hydraulics.Paste;

/// <summary>
/// The linear stand-in for Buckingham's root (Semenenko and Kirichko, 2013): 1/A = α + βθ/2, so G = 2ατ0/R + βηQ/(πR⁴).
/// Their equation 13 drops the 2. The form reads 8 % high at θ = 0.022, and 15 % just above 0.006.
/// </summary>
internal static class SemenenkoKirichko
{
    /// <summary>The two terms of the gradient, in Pa/m. They are equal at θ = 2α/β.</summary>
    public static (double Yield, double Viscous) Terms(Bingham paste, double diameter, double flow)
    {
        var (alpha, beta) = Buckingham.Theta(paste, diameter, flow) > 0.006 ? (1.2638, 8.0136) : (1.0178, 39.976);
        var radius = diameter / 2;
        return (2 * alpha * paste.YieldStress / radius, beta * paste.PlasticViscosity * flow / (Math.PI * Math.Pow(radius, 4)));
    }

    public static double Gradient(Bingham paste, double diameter, double flow)
    {
        var (yield, viscous) = Terms(paste, diameter, flow);
        return yield + viscous;
    }
}
