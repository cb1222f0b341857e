using CsCheck;
using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Paste;

namespace HydroMonitor.Hydraulics.Tests.Paste;

public class BuckinghamTests
{
    [Theory]
    [InlineData(1e-6, "0.9985861203")]
    [InlineData(0.001, "0.9556282594")]
    [InlineData(0.1, "0.6022164755")]
    [InlineData(1, "0.1875773752")]
    [InlineData(25, "0.009868421084")]
    [InlineData(1e3, "2.499166944e-4")]
    [InlineData(1e5, "2.499991667e-6")]
    public void The_plug_ratio_is_the_exact_root(double theta, string ratio) => Check.Digits(ratio, Buckingham.PlugRatio(theta));

    [Fact]
    public void The_root_keeps_its_digits_over_forty_decades() => Check.Decades(1e-25, 1e15).ForAll(theta =>
    {
        var (low, high) = (0.0, 1.0);
        for (var i = 0; i < 120; i++)
        {
            var a = (low + high) / 2;
            (low, high) = (1 - a) * (1 - a) * ((a * a) + (2 * a) + 3) > 12 * theta * a ? (a, high) : (low, a);
        }

        Check.Close(low, Buckingham.PlugRatio(theta), 1e-13);
    });

    [Fact]
    public void The_gradient_of_a_tailings_paste_is_the_reference_value() =>
        Check.Digits("1494.031", Buckingham.Gradient(new(40, 0.15), 0.15, 60.0 / 3600));

    [Fact]
    public void With_no_yield_stress_it_is_Poiseuilles_law()
    {
        Check.Close(128 * 0.5 * 0.01 / (Math.PI * 1e-4), Buckingham.Gradient(new(0, 0.5), 0.1, 0.01), 1e-12);
        Assert.Equal(0, Buckingham.Gradient(new(0, 0.5), 0.1, 0));
    }

    [Fact]
    public void At_rest_the_gradient_is_the_one_that_just_yields_the_wall() => Check.Close(1600, Buckingham.Gradient(new(40, 0.15), 0.1, 0), 1e-12);

    [Fact]
    public void The_viscous_stress_is_found_again_from_the_wall_stress() =>
        Gen.Select(Check.Decades(0.01, 1000), Check.Decades(0.001, 10), Check.Decades(1e-5, 1e7)).ForAll(sample =>
        {
            var (tau, eta, rate) = sample;
            Check.Close(eta * rate, Buckingham.ViscousStress(tau, Buckingham.WallStress(new(tau, eta), rate)));
        });

    [Theory]
    [InlineData(126, "274", 273)]
    [InlineData(251, "326", 325)]
    [InlineData(377, "375", 373)]
    [InlineData(502, "422", 425)]
    [InlineData(628, "469", 466)]
    public void Laboratory_rheology_gives_Kapustins_own_prediction_for_his_pipe(double cubicCentimetres, string exact, double his)
    {
        var gradient = Buckingham.Gradient(new(3.72, 0.36), 0.08, cubicCentimetres * 1e-6);
        Check.Digits(exact, gradient);
        Check.Close(his, gradient, 0.01);
    }

    [Fact]
    public void Darby_and_Melson_give_the_reference_friction_factor()
    {
        var stream = new PipeStream(2.3, 0.254, 0, 1300);
        var flow = DarbyMelson.Solve(new(6, 0.02), stream);
        Check.Digits("0.01905008", flow.Gradient * 0.254 / stream.DynamicPressure);
        Assert.Equal(FlowRegime.Turbulent, flow.Regime);
    }

    // At He = 16800·x/(1 − x)³ = 67200, x is one half, and Re = He/(8x)·(1 − 4x/3 + x⁴/3) = 5950.
    [Theory]
    [InlineData(6.72, 5940, false)]
    [InlineData(6.72, 5960, true)]
    [InlineData(0, 2090, false)]
    [InlineData(0, 2110, true)]
    public void The_regime_changes_at_Hankss_critical_Reynolds_number(double yieldStress, double reynolds, bool turbulent)
    {
        var eta = Math.Sqrt(1e-3);
        var flow = DarbyMelson.Solve(new(yieldStress, eta), new PipeStream(reynolds * eta / 100, 0.1, 0, 1000));
        Assert.Equal(turbulent ? FlowRegime.Turbulent : FlowRegime.Laminar, flow.Regime);
    }
}
