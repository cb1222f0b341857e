namespace HydroMonitor.Simulator.Process;

/// <summary>What a stretch of pipe holds, on average.</summary>
/// <param name="Density">Of the medium, leaving out any flush water.</param>
/// <param name="Stiffness">A factor on the medium's stresses that no instrument shows, as a change of grind or binder gives.</param>
/// <param name="Water">The share of the stretch that is flush water.</param>
internal readonly record struct Batch(double Density, double Temperature, double Ph, double Stiffness, double Water)
{
    /// <summary>The density with the water.</summary>
    public double MixedDensity => double.Lerp(Density, Hydraulics.Physics.WaterDensity, Water);

    public static Batch operator +(Batch a, Batch b) =>
        new(a.Density + b.Density, a.Temperature + b.Temperature, a.Ph + b.Ph, a.Stiffness + b.Stiffness, a.Water + b.Water);

    public static Batch operator *(Batch a, double k) => new(a.Density * k, a.Temperature * k, a.Ph * k, a.Stiffness * k, a.Water * k);

    public static Batch operator -(Batch a, Batch b) => a + (b * -1);
}
