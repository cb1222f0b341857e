using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: power-law</c>.</summary>
internal static class PowerLawReader
{
    public static IMedium? Read(Section medium) => medium.WithCurve<HerschelBulkley>(
        (medium.Consistency(), medium.FlowIndex()) is ({ } k, { } n) ? new(YieldStress: 0, k, n) : null);
}
