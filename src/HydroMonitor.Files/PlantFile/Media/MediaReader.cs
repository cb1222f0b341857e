using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>media:</c>.</summary>
internal static class MediaReader
{
    private const string Learned = "learned";

    // A reader gives null after a mistake. Only a medium that can have a yield stress can gel.
    private static readonly OrderedDictionary<string, (Func<Section, IMedium?> Read, bool Gels)> Models = new()
    {
        ["bingham"] = (BinghamReader.Read, Gels: true),
        ["herschel-bulkley"] = (HerschelBulkleyReader.Read, Gels: true),
        ["power-law"] = (PowerLawReader.Read, Gels: false),
        ["casson"] = (CassonReader.Read, Gels: true),
        ["newtonian"] = (NewtonianReader.Read, Gels: false),
        ["table"] = (TableReader.Read, Gels: true),
        ["coal-water"] = (CoalWaterReader.Read, Gels: true),
        ["settling"] = (SettlingReader.Read, Gels: false),
        ["pneumatic"] = (PneumaticReader.Read, Gels: false),
    };

    public static OrderedDictionary<string, MediumDefinition?> Read(Entry media) =>
        new(media.Named().Select(entry => KeyValuePair.Create(entry.Key, entry.Section() is { } medium ? ReadMedium(medium) : null)));

    private static MediumDefinition? ReadMedium(Section medium)
    {
        switch (medium.Required("model").OneOf([.. Models.Keys, Learned]))
        {
            case null:
                medium.AcceptAnyKeys();
                return null;
            case Learned:
                return new() { Name = medium.Owner.Key, Model = null };
            case var name:
                var model = Models[name].Read(medium);
                var gel = Models[name].Gels ? ReadGel(medium["gel"]) : Gel.None;
                return model is null ? null : new() { Name = medium.Owner.Key, Model = model, Gel = gel };
        }
    }

    private static Gel ReadGel(Entry entry) =>
        entry.Section() is { } gel
            ? new(
                gel.Required("ultimate_factor").Number(new(1, 1000)) ?? 1,
                gel.Required("time_constant").Duration(new Bounds(1, 365 * 86_400)) ?? Gel.None.TimeConstant)
            : Gel.None;
}
