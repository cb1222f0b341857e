namespace HydroMonitor.Hydraulics.Settling;

/// <summary>Coarse solids in a level pipe, above the deposit velocity (Durand): G = Gw·(1 + 81·Cv·ψ^−1.5), ψ = V²·√Cd/(g·D·a).</summary>
internal static class Durand
{
    /// <summary>Cd = 4·g·d·a/(3·W²).</summary>
    public static double DragCoefficient(double particleSize, double submergedRatio, double settlingVelocity) =>
        4 * Physics.Gravity * particleSize * submergedRatio / (3 * settlingVelocity * settlingVelocity);

    /// <summary>What the solids add to the gradient, as a share of the carrier's.</summary>
    public static double Excess(double velocity, double diameter, double volumeFraction, double submergedRatio, double dragCoefficient)
    {
        var psi = velocity * velocity * Math.Sqrt(dragCoefficient) / (Physics.Gravity * diameter * submergedRatio);
        return 81 * volumeFraction / (psi * Math.Sqrt(psi));
    }
}
