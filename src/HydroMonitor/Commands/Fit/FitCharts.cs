using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Plots;

namespace HydroMonitor.Commands.Fit;

/// <summary>The points with every fit, and each fit's error, where a wrong shape shows that the first chart would hide.</summary>
internal static class FitCharts
{
    private const int Steps = 100;

    /// <param name="points">By rising shear rate, as they were fitted.</param>
    public static IReadOnlyList<Chart> Of(
        IReadOnlyList<RheogramPoint> points, IReadOnlyList<FlowCurveFit> fits, string rateLabel, string stressLabel, Func<IFlowCurve, double, double> stressAt)
    {
        var (least, greatest) = (points[0].ShearRate, points[^1].ShearRate);
        var rates = Enumerable.Range(0, Steps + 1).Select(i => least * Math.Pow(greatest / least, (double)i / Steps)).ToList();
        var curves = new Chart("Flow curve", rateLabel, stressLabel).UseLogarithmicAxes();
        var errors = new Chart("Fitted against measured", rateLabel, "Error, %").FromZero();
        foreach (var fit in fits)
        {
            curves.Line(fit.Law.Name, rates.Select(rate => (rate, stressAt(fit.Curve, rate))), dashed: !fit.IsDetermined);
            errors.Line(fit.Law.Name, points.Zip(fit.Errors, (point, error) => (point.ShearRate, 100 * error)), dashed: !fit.IsDetermined);
        }

        return [curves.Points("Measured", points.Select(point => (point.ShearRate, point.Stress))), errors];
    }
}
