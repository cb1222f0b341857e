using HydroMonitor.Files.PlantFile;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Tests.PlantFile;

public class MediaReaderTests
{
    private const string Paste = "model: bingham, yield_stress: 40 Pa, plastic_viscosity: 150 cP";
    private const string Fuel = "model: coal-water, concentration: 64.5 %, solids_density: 1325 kg/m3, ash: 25 %, volatiles: 25 %, bimodality: 2";

    [Theory]
    [InlineData("density: 1187.94 kg/m3, concentration: 64.5 %")]
    [InlineData("density: 1187.94 kg/m3, solids_density: 1325 kg/m3")]
    [InlineData("concentration: 64.5 %, solids_density: 1.325 t/m3")]
    public void Any_two_of_density_concentration_and_solids_density_give_the_third(string keys)
    {
        var paste = Medium<BinghamMedium>($"{Paste}, {keys}");

        Assert.Equal(1187.94, paste.Density, 0.005);
        Assert.Equal(1325, paste.Solids!.Value.SolidsDensity, 0.05);
        Assert.Equal(0.645, paste.Solids.Value.MassFraction(paste.Density), 1e-4);
    }

    // ρs' = 1425 and Cm' = 0.3·1425/1325, so 1/ρ = Cm'/1425 + (1 − Cm')/1000.
    [Fact]
    public void Porous_grains_settle_with_their_pores_full()
    {
        var coal = Medium<SettlingMedium>("model: settling, concentration: 30 %, solids_density: 1325 kg/m3, porosity: 10 %, particle_size: 2 mm");
        Assert.Equal(1425, coal.Particle.Density, 1e-9);
        Assert.Equal(1106.47, coal.Density, 0.005);
    }

    [Theory]
    [InlineData("plasticiser: dofen", 1 / 5.75)]
    [InlineData("temperature: 10 degC", 2.12)]
    [InlineData("ph: 4", 1.255)]
    public void A_fuels_design_conditions_scale_its_curve(string key, double factor) =>
        Assert.Equal(factor, Medium<CoalWaterMedium>($"{Fuel}, {key}").CurveAt(default).Stress(9) / 11.756, 1e-3);

    [Fact]
    public void A_pneumatic_line_saltates_where_it_was_seen_to()
    {
        var cement = Medium<PneumaticMedium>(
            "model: pneumatic, material: cement, solids_rate: 5 t/h, observed_saltation: { velocity: 17.4 m/s, solids_rate: 5 t/h, diameter: 50 mm }");
        Assert.Equal(17.4, cement.CriticalVelocity(new Pipe(1e-6, 0.05), new(0.05))!.Value, 1e-3);
    }

    [Fact]
    public void A_presets_settling_velocity_goes_when_its_size_is_changed()
    {
        Assert.Equal(2.23, Medium<PneumaticMedium>("model: pneumatic, material: sand").Particle.SettlingVelocity);
        Assert.Null(Medium<PneumaticMedium>("model: pneumatic, material: sand, particle_size: 1 mm").Particle.SettlingVelocity);
    }

    [Theory]
    [InlineData("model: bingam", "Did you mean 'bingham'?")]
    [InlineData(Paste, "density")]
    [InlineData(Paste + ", concentration: 120 %, solids_density: 2700 kg/m3", "must be above 0 % and at most 95 %")]
    [InlineData(Paste + ", density: 2500 kg/m3, concentration: 30 %", "cannot be reached by any solids")]
    [InlineData(Paste + ", density: 1800 kg/m3, gel: { ultimate_factor: 0.5, time_constant: 1 h }", "must be from 1 to 1000")]
    [InlineData("model: newtonian, density: 1000 kg/m3, viscosity: 1 cP, gel: { ultimate_factor: 2, time_constant: 1 h }", "gel")]
    [InlineData("model: table, density: 1100 kg/m3, points: [{ shear_rate: 1 1/s, shear_stress: 9 Pa }, { shear_rate: 2 1/s, shear_stress: 8 Pa }]",
        "fit rheogram")]
    [InlineData("model: pneumatic, material: cement, wall_friction: { beta3: 0.05 }", "beta1")]
    public void A_mistake_is_refused_with_its_rule(string medium, string rule) =>
        Assert.Contains(rule, Assert.Throws<PlantFileException>(() => Parse(medium)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("delivery: 1 m3/h, curve: { shutoff_head: 9 m, flow: 1 m3/h, quadratic_drop: 1 m }", "cannot stand beside 'curve'")]
    [InlineData("curve: { shutoff_head: 9 m, flow: 1 m3/h }", "must fall as the flow rises")]
    [InlineData("efficiency: 120 %", "must be from 1 % to 100 %")]
    public void An_impossible_pump_is_refused(string pump, string rule) =>
        Assert.Contains(rule, Assert.Throws<PlantFileException>(() => Parse(Fuel, pump)).Message, StringComparison.Ordinal);

    private static T Medium<T>(string keys) => Assert.IsType<T>(Parse(keys).Media[0].Model);

    private static PlantDefinition Parse(string medium, string pump = "efficiency: 70 %") =>
        PlantReader.Parse($"version: 1\nsite: Test\nmedia:\n  m: {{ {medium} }}\nlines:\n  l: {{ medium: m, pump: {{ {pump} }} }}\n");
}
