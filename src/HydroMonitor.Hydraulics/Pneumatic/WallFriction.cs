namespace HydroMonitor.Hydraulics.Pneumatic;

/// <summary>
/// The critical velocity at which the wall stress just drags the solids along (Kril and Chaltsev 30–34):
/// ratio·f·U²/(2gD) = (r − 1)·K. The paper does not publish the β that K needs.
/// </summary>
/// <param name="Beta">β1 for a fine material; tanh(17.27·β3) for a coarse one.</param>
/// <param name="DenseBeta">β2, for a fine material above α = 0.04.</param>
internal sealed record WallFriction(double Beta, double DenseBeta)
{
    private const double DenseLoading = 0.04;

    public static WallFriction Coarse(double beta3) => new(Math.Tanh(17.27 * beta3), 0);

    /// <summary>The β that makes an observed velocity critical. One observation cannot tell β2 from β1, so they are taken equal.</summary>
    public static WallFriction Observed(in Suspension suspension, double criticalVelocity)
    {
        // The friction is proportional to β, so the ratio at β = 1 is the β that balances the drag.
        var beta = new WallFriction(1, 1).DragOverFriction(suspension, criticalVelocity);
        return new(beta, beta);
    }

    /// <summary>In m/s, by the secant method on logarithms, in which the balance is nearly a straight line.</summary>
    public double CriticalVelocity(in Suspension suspension, double guess)
    {
        var (x, slope) = (Math.Log(guess), 2.2);
        var error = Math.Log(DragOverFriction(suspension, guess));
        for (var step = 0; step < 50; step++)
        {
            var change = Math.Clamp(-error / slope, -1, 1);
            x += change;
            if (!(Math.Abs(change) > 1e-4))
            {
                break;
            }

            var next = Math.Log(DragOverFriction(suspension, Math.Exp(x)));
            (slope, error) = (Math.Clamp((next - error) / change, 0.5, 5), next);
        }

        return double.IsFinite(x) ? Math.Exp(x) : guess;
    }

    private double DragOverFriction(in Suspension suspension, double velocity)
    {
        var alpha = suspension.Loading(velocity);
        var k = suspension.IsFine
            ? (Beta * Math.Min(alpha, DenseLoading)) + (DenseBeta * Math.Max(0, alpha - DenseLoading))
            : 0.313 * Math.Pow(alpha, 0.6) * Beta;
        var gradient = KrilChaltsev.LossRatio(suspension, velocity, velocity) * suspension.AirAlone(velocity).Gradient;
        return gradient / (Physics.Gravity * (suspension.Particle.Density - suspension.Air.Density) * k);
    }
}
