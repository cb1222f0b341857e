using HydroMonitor.Hydraulics.Numerics;
using HydroMonitor.Hydraulics.Restart;

namespace HydroMonitor.Hydraulics.Fitting;

/// <summary>The yield stress at a restart over that of the flowing medium, after a rest.</summary>
internal readonly record struct GelObservation(TimeSpan Rest, double Factor);

/// <summary>The gel that observed restarts imply, by least squares on relative error.</summary>
/// <param name="UltimateFactorError">A standard error.</param>
/// <param name="TimeConstantError">A standard error; null where the stops could not determine it, and the stated one was kept.</param>
internal sealed record GelFit(Gel Gel, double UltimateFactorError, TimeSpan? TimeConstantError)
{
    // A break-away peak falls between scans, so no factor is known better than this.
    private const double LeastScatter = 0.05;
    private const double GreatestFactorError = 0.25;
    private const double GreatestTimeError = 0.5;

    /// <summary>Null when the stops were too short, or disagree too much, to determine even the ultimate factor.</summary>
    /// <param name="stated">Its time constant is kept unless three or more stops of different lengths determine another.</param>
    public static GelFit? Of(IEnumerable<GelObservation> observations, Gel stated)
    {
        var stops = observations.Where(stop => stop.Rest > TimeSpan.Zero && double.IsFinite(stop.Factor) && stop.Factor > 0).ToList();
        return stops.Count == 0 ? null : BothParameters(stops) ?? FactorAlone(stops, stated.TimeConstant);
    }

    private static GelFit? BothParameters(List<GelObservation> stops)
    {
        if (stops.Count < 3)
        {
            return null;
        }

        var (shortest, longest) = (stops.Min(stop => stop.Rest.TotalSeconds), stops.Max(stop => stop.Rest.TotalSeconds));
        Gel AtLogTime(double log) => BestFactor(stops, TimeSpan.FromSeconds(Math.Max(1, Math.Exp(log))));
        var gel = AtLogTime(Minimum.Between(Math.Log(shortest / 10), Math.Log(longest * 10), log => SquaredError(stops, AtLogTime(log))));
        double[] byLogTime = [.. stops.Select(stop =>
            (gel.UltimateFactor - gel.FactorAfter(stop.Rest)) * (stop.Rest / gel.TimeConstant) / stop.Factor)];
        var errors = StandardErrors.Of([ByFactor(stops, gel.TimeConstant), byLogTime], Scatter(stops, gel, parameters: 2));
        return errors[0] <= GreatestFactorError * gel.UltimateFactor && errors[1] <= GreatestTimeError
            ? new(gel, errors[0], gel.TimeConstant * errors[1])
            : null;
    }

    private static GelFit? FactorAlone(List<GelObservation> stops, TimeSpan timeConstant)
    {
        var gel = BestFactor(stops, timeConstant);
        var error = StandardErrors.Of([ByFactor(stops, timeConstant)], Scatter(stops, gel, parameters: 1))[0];

        // The second test keeps a wild factor from a short stop from excusing its own wild error.
        return error <= GreatestFactorError * gel.UltimateFactor && stops.Any(stop => stop.Rest >= timeConstant / 10)
            ? new(gel, error, null)
            : null;
    }

    private static Gel BestFactor(List<GelObservation> stops, TimeSpan timeConstant)
    {
        var slopes = ByFactor(stops, timeConstant);
        var growth = stops.Select((stop, i) => slopes[i] * (1 - (1 / stop.Factor))).Sum() / slopes.Sum(slope => slope * slope);
        return new(1 + Math.Max(0, growth), timeConstant);
    }

    private static double[] ByFactor(List<GelObservation> stops, TimeSpan timeConstant) =>
        [.. stops.Select(stop => (1 - Math.Exp(-(stop.Rest / timeConstant))) / stop.Factor)];

    private static double SquaredError(List<GelObservation> stops, Gel gel) =>
        stops.Sum(stop => Math.Pow((gel.FactorAfter(stop.Rest) / stop.Factor) - 1, 2));

    private static double Scatter(List<GelObservation> stops, Gel gel, int parameters) =>
        Math.Max(LeastScatter, Math.Sqrt(SquaredError(stops, gel) / Math.Max(1, stops.Count - parameters)));
}
