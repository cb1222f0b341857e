namespace HydroMonitor.Hydraulics.Paste;

/// <summary>
/// Laminar flow of a Bingham plastic, exactly (Buckingham; Semenenko and Kirichko, 2013): A⁴ − 4(1 + 3θ)·A + 3 = 0, where
/// A = τ0/τw is the plug's radius over the pipe's, and θ = ηQ/(πR³τ0).
/// </summary>
internal static class Buckingham
{
    // Beyond this the yield stress is lost in the rounding of the viscous term.
    private const double NewtonianTheta = 1e16;

    /// <summary>The friction loss in Pa/m. At zero flow it is the gradient that just moves the paste.</summary>
    public static double Gradient(Bingham paste, double diameter, double flow) =>
        4 * WallStress(paste, NominalShearRate(diameter, flow)) / diameter;

    public static double WallStress(Bingham paste, double nominalShearRate)
    {
        var viscous = paste.PlasticViscosity * nominalShearRate;
        var theta = viscous / (4 * paste.YieldStress);
        return theta < NewtonianTheta ? paste.YieldStress / PlugRatio(theta) : viscous;
    }

    /// <summary>η·8V/D = τw·(1 − 4A/3 + A⁴/3), factored so that it keeps its digits as the plug fills the pipe.</summary>
    public static double ViscousStress(double yieldStress, double wallStress)
    {
        var a = yieldStress / wallStress;
        return wallStress * (1 - a) * (1 - a) * Cofactor(a) / 3;
    }

    public static double Theta(Bingham paste, double diameter, double flow) =>
        paste.PlasticViscosity * NominalShearRate(diameter, flow) / (4 * paste.YieldStress);

    /// <summary>8V/D in 1/s.</summary>
    public static double NominalShearRate(double diameter, double flow) => 32 * flow / (Math.PI * diameter * diameter * diameter);

    /// <summary>The one root A in (0, 1].</summary>
    /// <remarks>
    /// The closed form cancels to nothing at large θ. Written as (1 − A)²·(A² + 2A + 3) = 12θA, the equation is a quadratic
    /// but for a factor between 3 and 6, which gives a start from which Newton's method needs three steps.
    /// </remarks>
    public static double PlugRatio(double theta)
    {
        if (theta <= 0)
        {
            return 1;
        }

        var k = 12 * theta / Cofactor(1 / (1 + (4 * theta)));
        var a = 2 / (2 + k + Math.Sqrt(k * (k + 4)));
        for (var step = 0; step < 3; step++)
        {
            var gap = 1 - a;
            a += ((gap * gap * Cofactor(a)) - (12 * theta * a)) / (4 * ((gap * (1 + a + (a * a))) + (3 * theta)));
        }

        return a;
    }

    private static double Cofactor(double a) => (a * (a + 2)) + 3;
}
