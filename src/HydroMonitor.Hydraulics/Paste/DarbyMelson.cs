using HydroMonitor.Hydraulics.Friction;

namespace HydroMonitor.Hydraulics.Paste;

/// <summary>
/// A Bingham plastic in any regime, in a smooth pipe (Darby and Melson): Fanning's f = (fL^m + fT^m)^(1/m), m = 1.7 + 40000/Re,
/// with fL from Buckingham, fT = 10^a·Re^−0.193 and a = −1.47·(1 + 0.146·e^(−2.9e-5·He)).
/// </summary>
internal static class DarbyMelson
{
    // Below this, m exceeds 40 and fT is under half of fL: the blend is the laminar value to the last digit.
    private const double PurelyLaminar = 1000;

    // fT at that Reynolds number and an endless Hedström number, rounded up; and the binary digits of a double.
    private const double MostTurbulentFactor = 0.009;
    private const double DoubleDigits = 53;

    // As the yield stress vanishes, fT falls to about half of a Newtonian liquid's.
    private static readonly ValidRange HedstromNumbers = new("Hedström number", 1000, double.PositiveInfinity);

    public static PipeFlow Solve(Bingham paste, in PipeStream stream)
    {
        var laminar = Buckingham.WallStress(paste, stream.NominalShearRate);
        var reynolds = stream.Reynolds(paste.PlasticViscosity);
        if (reynolds < PurelyLaminar)
        {
            return stream.WithWallStress(laminar, turbulent: false);
        }

        var hedstrom = Hedstrom(paste, stream);
        var m = 1.7 + (40_000 / reynolds);

        // A stiff paste stays laminar far beyond that, and one logarithm shows it where the blend would take five powers.
        if (m * Math.Log2(MostTurbulentFactor * stream.DynamicPressure / laminar) < -DoubleDigits)
        {
            return stream.WithWallStress(laminar, IsTurbulent(reynolds, hedstrom, paste.YieldStress / laminar));
        }

        var a = -1.47 * (1 + (0.146 * Math.Exp(-2.9e-5 * hedstrom)));
        var turbulent = Math.Pow(10, a) * Math.Pow(reynolds, -0.193) * stream.DynamicPressure;

        // The larger term is taken outside the power, which would otherwise overflow.
        var (larger, smaller) = (Math.Max(laminar, turbulent), Math.Min(laminar, turbulent));
        var blended = larger * Math.Pow(1 + Math.Pow(smaller / larger, m), 1 / m);
        return stream.WithWallStress(blended, IsTurbulent(reynolds, hedstrom, paste.YieldStress / laminar));
    }

    /// <summary>For turbulent flow.</summary>
    public static void Review(Bingham paste, in PipeStream stream, ICollection<string> warnings) =>
        HedstromNumbers.Review(Hedstrom(paste, stream), "Darby and Melson's turbulent law", warnings, "the loss may be twice as high");

    private static double Hedstrom(Bingham paste, in PipeStream stream) =>
        stream.Density * paste.YieldStress * stream.Diameter * stream.Diameter / (paste.PlasticViscosity * paste.PlasticViscosity);

    // Hanks: laminar flow ends when the plug has shrunk to the ratio x at which x/(1 − x)³ = He/16800.
    private static bool IsTurbulent(double reynolds, double hedstrom, double plugRatio) =>
        reynolds > Transition.Onset && 16_800 * plugRatio <= hedstrom * Math.Pow(1 - plugRatio, 3);
}
