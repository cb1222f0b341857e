namespace HydroMonitor.Hydraulics.Pumps;

/// <summary>What a pump can do: a centrifugal one has a curve, a piston pump or a blower a fixed delivery.</summary>
/// <param name="Delivery">In m³/s.</param>
/// <param name="Efficiency">On clear water, from 0 to 1.</param>
internal sealed record PumpPerformance(HeadCurve? Curve = null, double? Delivery = null, double? Efficiency = null)
{
    /// <summary>The affinity laws: Q ∝ n, H ∝ n², and so P ∝ n³.</summary>
    public PumpPerformance AtSpeed(double ratio) => this with { Curve = Curve?.Scaled(ratio, ratio * ratio), Delivery = Delivery * ratio };

    /// <summary>With a trimmed impeller (Kapustin): Q ∝ D^1.6, H ∝ D^2.5 and P ∝ D⁴, which leaves D^0.1 for the efficiency.</summary>
    public PumpPerformance Trimmed(double ratio) => this with
    {
        Curve = Curve?.Scaled(Math.Pow(ratio, 1.6), Math.Pow(ratio, 2.5)),
        Efficiency = Efficiency * Math.Pow(ratio, 0.1),
    };

    /// <summary>Δp·Q/η in W, where solids cost the efficiency a factor 1 − 0.2·Cv; null if the efficiency is not known.</summary>
    public double? ShaftPower(double hydraulicPower, double volumeFraction) => hydraulicPower / (Efficiency * (1 - (0.2 * volumeFraction)));
}
