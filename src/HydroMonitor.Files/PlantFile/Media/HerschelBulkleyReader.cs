using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: herschel-bulkley</c>.</summary>
internal static class HerschelBulkleyReader
{
    public static IMedium? Read(Section medium) => medium.WithCurve<HerschelBulkley>(
        (medium.YieldStress(), medium.Consistency(), medium.FlowIndex()) is ({ } tau, { } k, { } n) ? new(tau, k, n) : null);
}
