using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>lines:</c>.</summary>
internal static class LinesReader
{
    private static readonly MediumDefinition Unreadable = new() { Name = "", Model = null };

    public static IReadOnlyList<LineDefinition> Read(
        Entry lines, IReadOnlyDictionary<string, TagDefinition?> tags, IReadOnlyDictionary<string, MediumDefinition?> media)
    {
        var protection = new ProtectionReader(tags);
        return
        [
            .. from section in lines.Named().Select(entry => entry.Section()).OfType<Section>()
               let line = ReadLine(section, new LineTags(tags), media)
               select line with { Protection = protection.Read(section["protection"], line) },
        ];
    }

    private static LineDefinition ReadLine(Section line, LineTags tags, IReadOnlyDictionary<string, MediumDefinition?> media)
    {
        var medium = line.Required("medium").Reference(media, "media") ?? Unreadable;
        var (overrides, limits) = AlarmSettingsReader.Read(line["alarms"], tags);
        return new LineDefinition
        {
            Name = line.Owner.Key,
            Medium = medium,
            Flow = tags.Read(line["flow"], Dimension.Flow),
            OutletFlow = tags.Read(line["outlet_flow"], Dimension.Flow),
            Density = tags.Read(line["density"], Dimension.Density),
            Temperature = tags.Read(line["temperature"], Dimension.Temperature),
            Ph = tags.Read(line["ph"], Dimension.None),
            SolidsRate = tags.Read(line["solids_rate"], Dimension.MassFlow),
            Flushing = tags.Read(line["flushing"], Dimension.None),
            Pump = line["pump"].Section() is { } pump ? ReadPump(pump, tags) : new(),
            Suction = line["suction"].Section() is { } suction ? SuctionReader.Read(suction, tags) : null,
            Route = RouteReader.Read(line["route"], tags, needsGeometry: medium.Model is not null),
            Alarms = overrides,
            Limits = limits,
            Tags = tags.Used,
        };
    }

    private static PumpDefinition ReadPump(Section pump, LineTags tags)
    {
        var hasFixedSpeed = pump["speed"].Text() == "fixed";
        return new PumpDefinition
        {
            Running = tags.Read(pump["running"], Dimension.None),
            HasFixedSpeed = hasFixedSpeed,
            Speed = hasFixedSpeed ? null : tags.Read(pump["speed"], Dimension.RotationalSpeed, Dimension.Fraction),
            Performance = PumpPerformanceReader.Read(pump),
            MaxPressure = pump["max_pressure"].Quantity(Dimension.Pressure, Bounds.Positive),
            SuctionPressure = tags.Read(pump["suction_pressure"], Dimension.Pressure),
            MaxVacuum = pump["max_vacuum"].Quantity(Dimension.Pressure, Bounds.Positive with { Max = Hydraulics.Physics.Atmosphere }),
        };
    }
}
