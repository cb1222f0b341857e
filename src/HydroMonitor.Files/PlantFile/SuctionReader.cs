using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads a line's <c>suction:</c>.</summary>
internal static class SuctionReader
{
    public static SuctionDefinition Read(Section suction, LineTags tags)
    {
        // Each of these is of use only together with another.
        Needs(suction, "sump_pressure", "mouth_pressure");
        Needs(suction, "chamber_pressure", "sump_pressure");
        Needs(suction, "inlet_pressure", "mouth_pressure");
        Needs(suction, "riser_drop", "level_drop");
        Needs(suction, "level_drop", "riser_drop");
        Needs(suction, "riser_drop", "run_length");
        Needs(suction, "length", "diameter");

        TagDefinition? Pressure(string key) => tags.Read(suction[key], Dimension.Pressure);
        double? Length(string key) => suction[key].Quantity(Dimension.Length, Bounds.Positive);
        return new SuctionDefinition
        {
            Diameter = Length("diameter"),
            LayerDrop = Pressure("layer_drop"),
            MakeupDrop = Pressure("makeup_drop"),
            InletDrop = Pressure("inlet_drop"),
            SumpPressure = Pressure("sump_pressure"),
            MouthPressure = Pressure("mouth_pressure"),
            ChamberPressure = Pressure("chamber_pressure"),
            InletPressure = Pressure("inlet_pressure"),
            Gate = tags.Read(suction["gate"], Dimension.Fraction),
            RiserDrop = Pressure("riser_drop"),
            LevelDrop = Pressure("level_drop"),
            RunLength = Length("run_length"),
            Length = Length("length"),
        };
    }

    private static void Needs(Section suction, string key, string partner)
    {
        if (suction[key].IsGiven)
        {
            suction.Required(partner);
        }
    }
}
