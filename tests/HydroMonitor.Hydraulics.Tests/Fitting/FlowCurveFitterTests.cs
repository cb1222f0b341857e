using CsCheck;
using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Paste;

namespace HydroMonitor.Hydraulics.Tests.Fitting;

public class FlowCurveFitterTests
{
    private static readonly double[] Rates = [1, 2, 5, 10, 20, 50, 100, 200, 500];

    [Fact]
    public void Exact_Herschel_Bulkley_data_give_their_parameters_back() =>
        Gen.Select(Check.Decades(0.5, 100), Check.Decades(0.1, 5), Check.Decades(0.3, 1.5)).ForAll(
            sample =>
            {
                var (tau, k, n) = sample;
                var fit = Rheogram(rate => tau + (k * Math.Pow(rate, n))).Fit(FlowLaw.HerschelBulkley);
                Check.Close(tau, fit.YieldStress!.Value.Value, 1e-3);
                Check.Close(k, fit.Coefficient.Value, 1e-3);
                Check.Close(n, fit.FlowIndex!.Value.Value, 1e-3);
            },
            count: 40);

    [Fact]
    public void The_law_that_made_the_data_ranks_first_though_a_richer_one_fits_as_well()
    {
        Assert.Equal(FlowLaw.Bingham, Rheogram(rate => 12 + (0.1 * rate)).FitAll()[0].Law);
        Assert.Equal(FlowLaw.PowerLaw, Rheogram(rate => 3 * Math.Sqrt(rate)).FitAll()[0].Law);
        Assert.Equal(FlowLaw.Casson, Rheogram(rate => Math.Pow(2 + Math.Sqrt(0.05 * rate), 2)).FitAll()[0].Law);
        Assert.Equal(FlowLaw.HerschelBulkley, Rheogram(rate => 30 + (1.2 * Math.Pow(rate, 0.6))).FitAll()[0].Law);
    }

    [Fact]
    public void The_yield_stress_is_never_negative() =>
        Assert.All(Rheogram(rate => rate - 0.5).FitAll(), fit => Assert.Equal(0, fit.YieldStress?.Value ?? 0));

    [Fact]
    public void A_falling_curve_determines_no_viscosity() =>
        Assert.False(Rheogram(rate => 50 - Math.Log(rate)).Fit(FlowLaw.Bingham).Coefficient.IsDetermined);

    [Fact]
    public void Standard_errors_match_the_scatter_of_repeated_experiments()
    {
        var random = new Random(7);
        var fits = Enumerable.Range(0, 400)
            .Select(_ => Rheogram(rate => (12 + (0.1 * rate)) * (0.95 + (0.1 * random.NextDouble()))).Fit(FlowLaw.Bingham).Coefficient)
                .ToList();
        Check.Close(Math.Sqrt(fits.Average(fit => Math.Pow(fit.Value - 0.1, 2))), fits.Average(fit => fit.StandardError), 0.15);
    }

    [Fact]
    public void Kapustins_pipe_measurements_give_about_half_the_laboratory_rheology()
    {
        PipePoint[] points = [new(126e-6, 150), new(251e-6, 175), new(377e-6, 205), new(502e-6, 240), new(628e-6, 260)];

        var paste = BinghamPipeFit.Of(points, 0.08)!.Paste!.Value;

        Check.Close(1.98, paste.YieldStress, 0.01);
        Check.Digits("0.21", paste.PlasticViscosity);
        Assert.All(points, point => Check.Close(point.Gradient, Buckingham.Gradient(paste, 0.08, point.Flow), 0.025));
    }

    [Fact]
    public void One_set_point_with_a_noisy_flowmeter_determines_neither_parameter()
    {
        var random = new Random(7);
        var fit = BinghamPipeFit.Of(Enumerable.Range(0, 200)
            .Select(_ => new PipePoint(0.016 + (0.001 * random.NextDouble()), 1494)), 0.15)!;
        Assert.False(fit.YieldStress.IsDetermined || fit.PlasticViscosity.IsDetermined);
        Assert.Null(fit.Paste);
    }

    [Fact]
    public void Points_without_flow_are_no_points() => Assert.Null(BinghamPipeFit.Of([new(0, 100), new(0.01, 1400)], 0.15));

    private static FlowCurveFitter Rheogram(Func<double, double> stress) =>
        FlowCurveFitter.ForRheogram([.. Rates.Select(rate => new RheogramPoint(rate, stress(rate)))]);
}
