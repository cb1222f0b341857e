namespace HydroMonitor.Hydraulics.Pneumatic;

/// <summary>Dilute conveying in a level pipe (Kril and Chaltsev 12–29): the loss with solids over the loss of the air alone.</summary>
internal static class KrilChaltsev
{
    private const double Packed = 0.6;

    public static ValidRange Loadings { get; } = new("Solids-to-air volume ratio", 0.0002, 0.1);

    public static ValidRange ParticleReynolds { get; } = new("Particle Reynolds number", 0, 3200);

    /// <summary>Below the critical velocity, where the model does not hold, the flow is treated as critical.</summary>
    public static double LossRatio(in Suspension suspension, double velocity, double criticalVelocity)
    {
        if (suspension.Loading(velocity) < 1e-30)
        {
            return 1;
        }

        var nearness = Math.Min(1, criticalVelocity / velocity);
        var (alpha, criticalAlpha) = (suspension.Loading(velocity), suspension.Loading(criticalVelocity));
        return suspension.IsFine
            ? Fine(suspension.ParticleReynolds, suspension.DensityRatio, alpha, criticalAlpha, nearness)
            : Coarse(suspension.ParticleReynolds, suspension.DensityRatio, alpha, criticalAlpha, nearness);
    }

    private static double Fine(double reynolds, double densityRatio, double alpha, double criticalAlpha, double nearness)
    {
        // Equation 21 prints a plus where the division by (1 + α)² belongs.
        var phi = 0.127 + (0.022 * reynolds * (1 + (1.016 * reynolds)));
        var critical = (1 - ((1 - phi) * Math.Tanh(47.16 * Math.Sqrt(criticalAlpha)))) / Square(1 + criticalAlpha);
        var lambda = critical * (1 + ((0.43 + (0.19 * reynolds)) * Square(1 - nearness)));
        return lambda * (1 + ((densityRatio - 1) * alpha / (1 + alpha))) * Square(1 + alpha);
    }

    private static double Coarse(double reynolds, double densityRatio, double alpha, double criticalAlpha, double nearness)
    {
        var lg = Math.Log10(reynolds);
        var gain = 0.667 * Math.Pow(Math.Log10(reynolds / 6), 1.94) * Math.Tanh(93 * Math.Pow(criticalAlpha, 0.8));
        var lambda = 1 + gain;
        var slip = 0.45 * (1 + Math.CopySign(Math.Tanh(0.967 * Math.Pow(Math.Abs(lg - 0.88), 0.6)), lg - 0.88));
        if (nearness < 1)
        {
            lambda *= 1 - (Math.Tanh((1.875 - (0.44 * lg)) * Math.Pow(gain, 0.707)) * Math.Tanh(1.276 * (1 - nearness) * lg));
            slip *= Math.Pow(nearness, 1.66);
        }

        var delivered = alpha / (1 + alpha);
        var held = HeldConcentration(delivered, slip);
        var inertia = ((1 - delivered) * Square((1 - delivered) / (1 - held))) + (densityRatio * delivered * Square(delivered / held));
        return inertia * lambda / Square(1 - delivered);
    }

    // Solves C·(1 − slip·(1 − C/0.6)^2.16) = Cp by Newton's method, from the root that it would have without crowding.
    private static double HeldConcentration(double delivered, double slip)
    {
        var held = Math.Min(delivered / (1 - slip), Packed);
        for (var step = 0; step < 20; step++)
        {
            var room = Math.Max(0, 1 - (held / Packed));
            var lag = slip * Math.Pow(room, 1.16);
            var change = ((held * (1 - (lag * room))) - delivered) / (1 - (lag * room) + (2.16 * lag * held / Packed));
            held -= change;
            if (Math.Abs(change) < 1e-5 * held)
            {
                break;
            }
        }

        return held;
    }

    private static double Square(double value) => value * value;
}
