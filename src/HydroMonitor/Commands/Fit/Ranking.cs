using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using MathNet.Numerics.Statistics;

namespace HydroMonitor.Commands.Fit;

/// <summary>Every law's fit, best first, and the one to use.</summary>
internal sealed class Ranking
{
    private const double PoorFit = 0.05;

    // The data cannot tell two laws apart whose errors differ by less than half, or by less than an instrument resolves.
    private const double AlikeRatio = 1.5;
    private const double Resolution = 0.005;

    private readonly List<FlowCurveFit> _alike;

    /// <param name="wanted">The law that the user asked for.</param>
    /// <param name="presumed">A law that stands unless the data speak against it.</param>
    public Ranking(IReadOnlyList<FlowCurveFit> fits, string? wanted, FlowLaw? presumed = null)
    {
        Fits = fits;
        _alike = [.. fits.Where(fit => fit.RmsError <= Math.Max(AlikeRatio * fits[0].RmsError, Resolution))];
        wanted ??= _alike.Find(fit => fit.Law == presumed)?.Law.Name;
        Chosen = fits.FirstOrDefault(fit => fit.IsDetermined && (wanted is null || fit.Law.Name == wanted));
    }

    public IReadOnlyList<FlowCurveFit> Fits { get; }

    /// <summary>Null unless the data determine its every parameter.</summary>
    public FlowCurveFit? Chosen { get; }

    public static Option<string?> ModelOption() => new Option<string?>("--model") { Description = "The law for the entry, in place of the best." }
        .AcceptOnlyFromAmong([.. FlowLaw.All.Select(law => law.Name)]);

    /// <param name="leastStress">The least that was measured, in Pa.</param>
    public void AddTo(Answer answer, double leastStress)
    {
        answer.Table("fits", "Fits, best first, with standard errors", Fits.Select(Row));
        answer.Warnings.AddRange(Fits.Where(fit => !fit.IsDetermined).Select(fit =>
            $"The data cannot determine these of {fit.Law.Name}: {string.Join(", ", Undetermined(fit))}."));
        var yields = _alike.Where(fit => fit.IsDetermined).Select(fit => (fit.Law.Name, Stress: fit.Curve.YieldStress))
            .OrderBy(each => each.Stress).ToList();
        if (yields is [var least, .., var most] && most.Stress - least.Stress > leastStress / 4)
        {
            answer.Warnings.Add($"The data cannot tell {least.Name}, with a yield stress of {Shown.Stress.Format(least.Stress)}, from {most.Name}, with "
                + $"{Shown.Stress.Format(most.Stress)}. Only slower flow can, and restart pressures depend on it.");
        }

        if (Chosen is { RmsError: > PoorFit } poor)
        {
            answer.Warnings.Add($"The {poor.Law.Name} fit misses the points by {Figure.Percent(poor.RmsError)} (rms). Look at them with --plot: "
                + "wall slip, settling, or a medium that changed during the measurement can cause this.");
        }
    }

    private static IEnumerable<string> Undetermined(FlowCurveFit fit) =>
        from parameter in new (string Name, Estimate? Estimate)[]
        {
            ("yield stress", fit.YieldStress), (fit.Law.CoefficientName.Replace('_', ' '), fit.Coefficient), ("flow index", fit.FlowIndex),
        }
        where parameter.Estimate?.IsDetermined == false
        select parameter.Name;

    private static Field[] Row(FlowCurveFit fit)
    {
        Field Coefficient(string key) =>
            Field.Of(key, "", key.StartsWith(fit.Law.CoefficientName, StringComparison.Ordinal) ? fit.Coefficient.Value : null).JsonOnly();
        return
        [
            Field.Of("model", "Model", fit.Law.Name),
            .. Estimated("yield_stress_pa", "yield_stress_error_pa", "Yield stress", fit.YieldStress, Shown.Stress),
            Coefficient("plastic_viscosity_pa_s"),
            Coefficient("casson_viscosity_pa_s"),
            Coefficient("consistency_pa_sn"),
            .. Estimated("coefficient", "coefficient_error", "Viscosity or K", fit.Coefficient, Shown.Consistency),
            .. Estimated("flow_index", "flow_index_error", "Flow index", fit.FlowIndex, null),
            Field.Of("rms_error", "Rms", fit.RmsError, Shown.Percent) with { Text = $"{100 * fit.RmsError:0.00}" },
            Field.Of("median_error", "", fit.Errors.Select(Math.Abs).Median()).JsonOnly(),
            Field.Of("determined", "", fit.IsDetermined).JsonOnly(),
        ];
    }

    private static Field[] Estimated(string key, string errorKey, string label, Estimate? estimate, Unit? unit) =>
    [
        Field.Of(key, label, estimate?.Value, unit) with
        {
            Text = estimate is not var (value, error, isDetermined) ? null
                : isDetermined ? $"{Figures.Significant(value)} ± {error:G2}"
                : "undetermined",
        },
        Field.Of(errorKey, "", estimate?.StandardError).JsonOnly(),
    ];
}
