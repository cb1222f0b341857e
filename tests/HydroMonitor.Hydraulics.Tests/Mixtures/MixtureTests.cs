using HydroMonitor.Hydraulics.Mixtures;

namespace HydroMonitor.Hydraulics.Tests.Mixtures;

public class MixtureTests
{
    private static readonly Mixture Coal = new(1325);

    [Fact]
    public void Density_follows_from_the_mass_fraction_and_back()
    {
        Check.Digits("1187.94", Coal.Density(0.645));
        Check.Digits("0.6450", Coal.MassFraction(1187.94));
    }

    [Fact]
    public void Throughput_is_the_mass_of_solids_in_the_flow() => Check.Close(1500 * 0.2 * 0.1, new Mixture(1500).Throughput(1100, 0.1));

    [Fact]
    public void A_density_below_the_carriers_means_no_solids() => Assert.Equal(0, Coal.MassFraction(980));

    [Fact]
    public void Porous_coal_has_the_density_of_its_soaked_grains_at_their_own_concentration()
    {
        Assert.Equal(1425, Coal.SoakedGrainDensity(0.1));
        Check.Close(new Mixture(1425).Density(0.6 * 1425 / 1325), Coal.WithoutPores(0.1).Density(0.6), 1e-12);
    }

    [Theory]
    [InlineData(5, 1.518)]
    [InlineData(60, 0.466)]
    public void Water_thins_with_warmth_as_the_steam_tables_say(double temperature, double millipascalSeconds) =>
        Check.Close(millipascalSeconds / 1.002, Water.ViscosityRatio(temperature, 20), 0.015);
}
