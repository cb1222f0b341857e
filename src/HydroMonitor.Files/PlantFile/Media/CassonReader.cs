using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: casson</c>.</summary>
internal static class CassonReader
{
    public static IMedium? Read(Section medium) => medium.WithCurve<Casson>(
        (medium.YieldStress(), medium.Viscosity("casson_viscosity")) is ({ } tau, { } eta) ? new(tau, eta) : null);
}
