using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Pneumatic;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Hydraulics.Settling;

namespace HydroMonitor.Hydraulics.Tests.Pneumatic;

public class PneumaticTests
{
    private static readonly Suspension Cement = new(BulkMaterials.ByName["cement"], 5000.0 / 3600, 0.05, 0, Air.Standard);
    private static readonly Suspension Pellets = new(BulkMaterials.ByName["styropor"], 1244.0 / 3600, 0.0526, 0, Air.Standard);

    [Fact]
    public void Cement_gives_the_reference_ratio() => Check.Digits("3.22754", KrilChaltsev.LossRatio(Cement, 25, 17.4));

    [Fact]
    public void Pellets_give_the_reference_ratio() => Check.Digits("3.51628", KrilChaltsev.LossRatio(Pellets, 20, 12.8));

    [Fact]
    public void Rizk_gives_the_reference_velocity() =>
        Check.Digits("9.883309", Rizk.SaltationVelocity(new(new Particle(100e-6, 1500), 0.25, 0.078, 0, Air.Standard)));

    [Theory]
    [InlineData("cement", "0.057")]
    [InlineData("ash", "0.059")]
    [InlineData("coal-dust", "0.40")]
    [InlineData("iron-ore-concentrate", "2.63")]
    [InlineData("sand", "55")]
    [InlineData("bran", "1.9e2")]
    [InlineData("gravel", "460")]
    [InlineData("styropor", "793")]
    [InlineData("polystyrene", "1660")]
    [InlineData("soya", "3.16e3")]
    public void Each_preset_has_the_particle_Reynolds_number_of_the_papers_table(string material, string reynolds) =>
        Check.Digits(reynolds, (Cement with { Particle = BulkMaterials.ByName[material] }).ParticleReynolds);

    [Fact]
    public void An_observed_critical_velocity_is_found_again()
    {
        foreach (var (suspension, observed) in new[] { (Cement, 17.4), (Pellets, 12.8) })
        {
            var friction = WallFriction.Observed(suspension, observed);
            Check.Close(observed, friction.CriticalVelocity(suspension, guess: 5), 1e-5);
        }
    }

    [Fact]
    public void A_stated_beta_gives_the_velocity_that_balances_the_papers_equation()
    {
        var u = WallFriction.Coarse(0.05).CriticalVelocity(Pellets, guess: 10);
        var drag = KrilChaltsev.LossRatio(Pellets, u, u) * Colebrook.FrictionFactor(u * 0.0526 / 1.5e-5, 0) * u * u / (2 * 9.80665 * 0.0526);
        Check.Close(874 * 0.313 * Math.Pow(Pellets.Loading(u), 0.6) * Math.Tanh(17.27 * 0.05), drag, 1e-4);
    }

    // Isothermal flow: p1² − p2² = f·(L/D)·(ρU)²·p/ρ.
    [Fact]
    public void Air_alone_in_a_long_pipe_follows_the_isothermal_law()
    {
        var pipe = new Pipe(2000, 0.05);
        var factor = Colebrook.FrictionFactor(30 * 0.05 / 1.5e-5, 0);
        var inlet = Math.Sqrt((101_325.0 * 101_325) + (factor * 2000 / 0.05 * 36 * 36 * 101_325 / 1.2));

        var loss = new PneumaticMedium(Pellets.Particle).Loss(pipe, new(30 * pipe.Area));

        Check.Close(inlet - 101_325, loss.Total);
        Check.Close(30 * 101_325 / inlet, loss.Velocity);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    public void A_long_loaded_pipe_loses_what_its_many_short_pieces_do(double rise)
    {
        var (medium, conditions) = (new PneumaticMedium(Pellets.Particle), new FlowConditions(0.08, SolidsRate: 0.3));
        RouteElement[] pieces = [.. Enumerable.Repeat(new Pipe(0.1, 0.05, rise / 2000), 2000)];
        Check.Close(RouteWalker.Walk(medium, pieces, conditions), medium.Loss(new Pipe(200, 0.05, rise), conditions).Total, 2e-3);
    }

    [Fact]
    public void Hot_air_is_thinner_and_so_faster() =>
        Check.Close(20 * 373.15 / 293.15, new PneumaticMedium(Pellets.Particle)
            .Loss(new Pipe(1e-6, 0.1), new(Math.PI / 20, Temperature: 100)).Velocity);

    // With b = 1/2 the throat runs four times as fast, so Bernoulli's drop at 10 m/s is 1.2·(1600 − 100)/2.
    [Fact]
    public void A_Venturi_meter_obeys_Bernoulli() => Check.Close(9.8, Air.Standard.VenturiVelocity(900, 0.5, 0.98));
}
