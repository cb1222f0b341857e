namespace HydroMonitor.Hydraulics.Restart;

/// <summary>How the yield stress grows at rest: K = 1 + (<paramref name="UltimateFactor"/> − 1)·(1 − e^(−t/T)).</summary>
internal sealed record Gel(double UltimateFactor, TimeSpan TimeConstant)
{
    /// <summary>A medium that does not stiffen.</summary>
    public static Gel None { get; } = new(1, TimeSpan.FromHours(1));

    public double FactorAfter(TimeSpan rest) => 1 + ((UltimateFactor - 1) * (1 - Math.Exp(-(rest / TimeConstant))));
}
