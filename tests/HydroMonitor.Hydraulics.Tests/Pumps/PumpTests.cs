using HydroMonitor.Hydraulics.Pumps;

namespace HydroMonitor.Hydraulics.Tests.Pumps;

public class PumpTests
{
    private const double Metre = 1000 * 9.80665;
    private static readonly PumpPerformance Pump = new(HeadCurve.Parabola(50, 0, 1000), Efficiency: 0.8);

    [Fact]
    public void The_operating_point_is_where_the_curves_cross()
    {
        var point = Assert.Single(OperatingPoint.Find(Pump.Curve!, 1000, flow => Metre * (10 + (3000 * flow * flow))));
        Check.Close(0.1, point.Flow);
        Check.Close(40 * Metre, point.Pressure);
        Assert.True(point.IsStable);
    }

    [Fact]
    public void A_lift_above_the_shutoff_head_has_no_operating_point() =>
        Assert.Empty(OperatingPoint.Find(Pump.Curve!, 1000, _ => 51 * Metre));

    // 50 + 200Q − 2000Q² = 53.2 at Q = 0.02 and 0.08.
    [Fact]
    public void A_humped_curve_crosses_twice_and_the_lower_flow_is_unstable()
    {
        var points = OperatingPoint.Find(HeadCurve.Parabola(50, -200, 2000), 1000, _ => 53.2 * Metre);
        Assert.Equal([(0.02, false), (0.08, true)], points.Select(point => (Math.Round(point.Flow, 9), point.IsStable)));
    }

    [Fact]
    public void A_curve_passes_through_its_points_without_overshoot()
    {
        var curve = HeadCurve.Through([(0, 60), (0.1, 60), (0.2, 30)]);
        Check.Close(30, curve.Head(0.2));
        Check.Close(60, curve.Head(0.05));
        Check.Close(45, HeadCurve.Through([(0, 60), (0.2, 30)]).Head(0.1));
    }

    [Fact]
    public void Speed_follows_the_affinity_laws()
    {
        Check.Close(40 * 0.81, Pump.AtSpeed(0.9).Curve!.Head(0.09));
        Check.Close(0.009, new PumpPerformance(Delivery: 0.01).AtSpeed(0.9).Delivery!.Value);
    }

    [Fact]
    public void A_trimmed_impeller_takes_the_fourth_power_of_its_diameter()
    {
        var (trimmed, flow) = (Pump.Trimmed(0.9), 0.1 * Math.Pow(0.9, 1.6));
        Check.Close(40 * Math.Pow(0.9, 2.5), trimmed.Curve!.Head(flow));
        Check.Close(0.6561 * 40 * 0.1 / 0.8, trimmed.ShaftPower(trimmed.Curve.Head(flow) * flow, 0)!.Value);
    }

    [Fact]
    public void Solids_cost_efficiency() => Check.Close(1000 / (0.8 * 0.94), Pump.ShaftPower(1000, 0.3)!.Value);
}
