using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.CoalWater;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: coal-water</c>.</summary>
internal static class CoalWaterReader
{
    private static readonly Bounds Share = new(0, 1);

    public static IMedium? Read(Section medium)
    {
        if (!medium["density"].IsGiven || !medium["solids_density"].IsGiven)
        {
            medium.Required("concentration");
        }

        var (slurry, coal) = (Slurry.Read(medium), ReadCoal(medium));
        var plasticiser = medium["plasticiser"].Choice<Plasticiser>() ?? Plasticiser.None;
        var temperature = medium["temperature"].Quantity(Dimension.Temperature, new(-20, 100)) ?? Physics.RoomTemperature;
        var ph = medium["ph"].Number(new(0, 14));
        var heat = medium["coal"].Section() is { } section ? ReadHeatingValue(section) : null;
        if (slurry is not { Concentration: { } concentration } || coal is null)
        {
            return null;
        }

        var fuel = new CoalWaterMedium(slurry.Density, concentration, coal)
        {
            Solids = slurry.Solids,
            Plasticiser = plasticiser,
            Temperature = temperature,
            Ph = ph,
            HeatingValue = heat,
        };
        List<string> warnings = [];
        fuel.ReviewComposition(default, warnings);
        warnings.ForEach(warning => medium.Owner.Warn($"is beyond its model. {warning}"));
        return fuel;
    }

    private static Coal? ReadCoal(Section medium)
    {
        var ash = medium.Required("ash").Quantity(Dimension.Fraction, Share);
        var volatiles = medium.Required("volatiles").Quantity(Dimension.Fraction, Share);
        var bimodality = medium.Required("bimodality").Number(Bounds.Positive with { Max = 100 });
        var wear = medium["time_in_line"].Duration(new(0, 500 * 3600));
        var coal = (ash, volatiles, bimodality) is ({ } a, { } v, { } b) ? new Coal(a, v, b) : null;
        return wear is { } time ? coal?.WornFor(time) : coal;
    }

    private static HeatingValue ReadHeatingValue(Section coal) => new(
        coal.Required("heating_value").Quantity(Dimension.SpecificEnergy, new(1e6, 50e6)) ?? 0,
        coal.Required("moisture").Quantity(Dimension.Fraction, Share with { Max = 0.9 }) ?? 0);
}
