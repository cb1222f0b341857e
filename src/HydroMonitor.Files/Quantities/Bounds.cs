using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Quantities;

/// <summary>The values that a quantity can have, in SI.</summary>
internal sealed record Bounds(double Min, double Max, bool ExcludesMin = false)
{
    public static Bounds Any { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public static Bounds Positive { get; } = new(0, double.PositiveInfinity, ExcludesMin: true);

    public static Bounds NotNegative { get; } = new(0, double.PositiveInfinity);

    public bool Contain(double value) => (ExcludesMin ? value > Min : value >= Min) && value <= Max;

    /// <summary>The rule, told in the unit that the user wrote.</summary>
    public string Rule(Unit unit)
    {
        var (min, max) = (Show(Min, unit), Show(Max, unit));
        return (double.IsFinite(Min), double.IsFinite(Max), ExcludesMin) switch
        {
            (true, true, false) => $"must be from {min} to {max}",
            (true, true, true) => $"must be above {min} and at most {max}",
            (true, false, true) => $"must be above {min}",
            (true, false, false) => $"must be at least {min}",
            _ => $"must be at most {max}",
        };
    }

    private static string Show(double si, Unit unit) => $"{unit.FromSi(si):G6} {unit.Symbol}".TrimEnd();
}
