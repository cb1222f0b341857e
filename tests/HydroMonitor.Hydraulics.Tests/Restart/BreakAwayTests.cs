using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Tests.Restart;

public class BreakAwayTests
{
    private static readonly RouteElement[] Route =
        [new Pipe(400, 0.15, 5), new Pipe(600, 0.15, 20), new Pipe(500, 0.15, -5), new Pipe(50, 0.15)];
    private static readonly RestartTerm[] Terms = [.. Route.Select(element => RestartTerm.Of(element, 40, 1800))];
    private static readonly Gel Gel = new(3.5, TimeSpan.FromHours(4));

    [Fact]
    public void The_running_paste_line_loses_the_reference_pressure() =>
        Check.Digits("2668788", RouteWalker.Walk(new BinghamMedium(1800, 40, 0.15), Route, new(60.0 / 3600)));

    [Fact]
    public void After_two_hours_it_needs_the_reference_pressure() =>
        Check.Digits("3632713", BreakAway.Pressure(Terms, Gel.FactorAfter(TimeSpan.FromHours(2))));

    [Fact]
    public void Its_safe_stop_time_is_the_reference_value() =>
        Check.Digits("3.698", BreakAway.SafeStopTime(Terms, Gel, 45e5)!.Value.TotalHours);

    [Fact]
    public void A_weak_pump_has_no_safe_stop_and_a_strong_one_an_unlimited_one()
    {
        Assert.Equal(TimeSpan.Zero, BreakAway.SafeStopTime(Terms, Gel, 20e5));
        Assert.Null(BreakAway.SafeStopTime(Terms, Gel, 62e5));
        Assert.Null(BreakAway.SafeStopTime(Terms, Gel.None, 21e5));
    }

    [Fact]
    public void A_fall_beyond_the_crest_does_not_help()
    {
        RestartTerm[] hill = [new(100, 500), new(100, -2000)];
        Assert.Equal(700, BreakAway.Pressure(hill, 2));
        Assert.Equal(2, BreakAway.GelFactorAt(hill, 700));
    }

    [Fact]
    public void A_line_with_no_yield_stress_is_stopped_only_by_its_lift()
    {
        Assert.Equal(TimeSpan.Zero, BreakAway.SafeStopTime([new(0, 500)], Gel, 400));
        Assert.Null(BreakAway.SafeStopTime([new(0, 500)], Gel, 600));
    }
}
