using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.Restart;

namespace HydroMonitor.Hydraulics.Tests.Fitting;

public class GelFitTests
{
    private static readonly Gel Stated = new(2, TimeSpan.FromHours(4));

    [Fact]
    public void Stops_of_different_lengths_give_both_parameters()
    {
        var fit = GelFit.Of(Stops(timeConstant: 2, 0.5, 2, 8), Stated)!;
        Check.Close(4, fit.Gel.UltimateFactor, 1e-4);
        Check.Close(2, fit.Gel.TimeConstant.TotalHours, 1e-4);
        Assert.NotNull(fit.TimeConstantError);
    }

    [Theory]
    [InlineData(2.0)]
    [InlineData(2.0, 2.0, 2.1)]
    public void Stops_of_one_length_keep_the_stated_time_constant(params double[] hours)
    {
        var fit = GelFit.Of(Stops(timeConstant: 4, hours), Stated)!;
        Check.Close(4, fit.Gel.UltimateFactor);
        Assert.Equal(Stated.TimeConstant, fit.Gel.TimeConstant);
        Assert.Null(fit.TimeConstantError);
    }

    [Fact]
    public void Brief_stops_determine_nothing()
    {
        Assert.Null(GelFit.Of(Stops(timeConstant: 4, 0.05, 0.1, 0.08), Stated));
        Assert.Null(GelFit.Of([], Stated));
    }

    [Fact]
    public void A_paste_that_restarts_easily_has_no_gel_and_never_a_negative_one() =>
        Assert.Equal(1, GelFit.Of([new(TimeSpan.FromHours(6), 0.97)], Stated)!.Gel.UltimateFactor);

    private static IEnumerable<GelObservation> Stops(double timeConstant, params double[] hours) =>
        hours.Select(rest => new GelObservation(TimeSpan.FromHours(rest), 4 - (3 * Math.Exp(-rest / timeConstant))));
}
