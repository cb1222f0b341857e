using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Files.Tests.PlantFile;

public sealed class DisplayUnitsReaderTests
{
    [Fact]
    public void A_chosen_unit_replaces_the_instruments_own_and_the_others_stay()
    {
        var plant = Parse("display_units: { pressure: psi }");

        Assert.Equal("14.5 psi", UnitShownFor(plant, "PT101").Format(100_000));
        Assert.Equal("m3/h", UnitShownFor(plant, "FT101").Symbol);
    }

    [Fact]
    public void Without_a_choice_a_value_is_shown_in_its_instruments_unit() =>
        Assert.Equal("bar", UnitShownFor(Parse(""), "PT101").Symbol);

    [Theory]
    [InlineData("display_units: { pressure: m3/h }", "must be one of: bar, Pa, kPa")]
    [InlineData("display_units: { pressure: kpa }", "kPa")]
    [InlineData("display_units: { presure: bar }", "pressure")]
    public void A_mistake_is_refused_with_the_way_out(string choice, string advice) =>
        Assert.Contains(advice, Assert.Throws<PlantFileException>(() => Parse(choice)).Message, StringComparison.Ordinal);

    private static PlantDefinition Parse(string choice) => PlantReader.Parse(File.ReadAllText(Repository.Sample("plants/paste.yaml")) + choice);

    private static Unit UnitShownFor(PlantDefinition plant, string tag) => plant.DisplayUnits.For(plant.Tags.Single(known => known.Name == tag).Unit);
}
