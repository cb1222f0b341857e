using HydroMonitor.Hydraulics.Numerics;

namespace HydroMonitor.Hydraulics.CoalWater;

/// <summary>
/// The stress of coal-water fuel from its composition (Kapustin 5.12–5.22): τ = Σ coefficient·γ̇^p·ash^q·volatiles^r·Γ^s in Pa,
/// with ash and volatiles in per cent. Each input is held within its range, outside which the polynomials run wild.
/// </summary>
internal sealed class KapustinRegression
{
    private const string Name = "Kapustin's regression";

    private static readonly ValidRange Ash = new("Ash", 0.15, 0.35, "%", 100);
    private static readonly ValidRange Volatiles = new("Volatile matter", 0.05, 0.45, "%", 100);
    private static readonly ValidRange Bimodality = new("Bimodality", 1, 3);

    // Up to 9 1/s.
    private static readonly Term[] Low =
    [
        new(0, 0, 0, 0, [2.89, 4.304, 13.123]),
        new(1, 0, 0, 0, [-0.492, 0.693, 7.5]),
        new(2, 0, 0, 0, [0.091, 0.00419, -0.722]),
        new(0, 0, 0, 2, [-0.662, -0.923, -3.306]),
        new(1, 1, 0, 0, [0.0133, -0.0444, -0.735]),
        new(1, 2, 0, 0, [0.000923, 0.00234, 0.0182]),
        new(2, 1, 0, 0, [-0.00415, 0.00237, 0.0703]),
        new(2, 2, 0, 0, [0.0000229, -0.0001, -0.00151]),
        new(1, 0, 1, 0, [0.0281, 0.0308, 0.115]),
        new(1, 0, 2, 0, [-0.000346, -0.000403, -0.00116]),
        new(1, 0, 0, 1, [-0.738, -1.09, -2.261]),
        new(1, 0, 0, 2, [0.457, 0.66, 1.56]),
        new(2, 0, 0, 2, [-0.014, -0.0215, -0.0553]),
        new(0, 1, 2, 0, [0.000066, 0.0001, 0.0004]),
        new(0, 2, 2, 0, [-0.00000155, -0.00000141, -0.00000856]),
        new(0, 2, 0, 1, [-0.00318, -0.00596, -0.0117]),
        new(0, 2, 0, 2, [0.00136, 0.00235, 0.00593]),
        new(0, 0, 1, 1, [-0.0731, -0.15, -0.576]),
        new(0, 0, 1, 2, [0.0382, 0.0966, 0.301]),
        new(0, 0, 2, 2, [-0.00014, -0.00071, -0.00146]),
    ];

    // Above 9 1/s only the slope is used, because the two branches do not meet.
    private static readonly Term[] High =
    [
        new(1, 0, 0, 0, [0.174, 0.526, 1.215]),
        new(1, 2, 0, 0, [0.00035, 0.00037, 0.000776]),
        new(1, 0, 1, 0, [0.0201, 0.0045, -0.0487]),
        new(1, 0, 2, 0, [-0.00025, 0.000029, 0.0015]),
        new(1, 0, 0, 1, [-0.366, -0.421, -0.834]),
        new(1, 0, 0, 2, [0.122, 0.151, 0.284]),
    ];

    private readonly Coal _coal;
    private readonly double[] _constant;
    private readonly double[] _linear;
    private readonly double[] _quadratic;
    private readonly double[] _highSlope;

    public KapustinRegression(Coal coal)
    {
        _coal = coal;
        (_constant, _linear, _quadratic, _highSlope) = (Collect(Low, 0), Collect(Low, 1), Collect(Low, 2), Collect(High, 1));
    }

    public static ValidRange Concentration { get; } = new("Concentration", 0.62, 0.67, "%", 100);

    /// <summary>The mass fractions at which Kapustin measured.</summary>
    public static double[] Concentrations { get; } = [0.62, 0.645, 0.67];

    /// <summary>At 20 °C and neutral pH, with no additive.</summary>
    public CoalWaterCurve CurveAt(double concentration)
    {
        var (index, share) = Interpolation.Locate(Concentrations, concentration);
        return new(At(_constant), At(_linear), At(_quadratic), At(_highSlope));

        double At(double[] values) => double.Lerp(values[index], values[index + 1], share);
    }

    public void Review(double concentration, ICollection<string> warnings)
    {
        Concentration.ReviewClamped(concentration, Name, warnings);
        Ash.ReviewClamped(_coal.Ash, Name, warnings);
        Volatiles.ReviewClamped(_coal.Volatiles, Name, warnings);
        Bimodality.ReviewClamped(_coal.Bimodality, Name, warnings);
    }

    private double[] Collect(Term[] terms, int shearRatePower) =>
        [.. Enumerable.Range(0, Concentrations.Length).Select(column => terms
            .Where(term => term.ShearRate == shearRatePower)
            .Sum(term => term.Coefficients[column]
                * Math.Pow(100 * Ash.Clamp(_coal.Ash), term.Ash)
                * Math.Pow(100 * Volatiles.Clamp(_coal.Volatiles), term.Volatiles)
                * Math.Pow(Bimodality.Clamp(_coal.Bimodality), term.Bimodality)))];

    /// <summary>Four exponents, and the coefficient at each of the three concentrations.</summary>
    private sealed record Term(int ShearRate, int Ash, int Volatiles, int Bimodality, double[] Coefficients);
}
