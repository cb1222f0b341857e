using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: bingham</c>.</summary>
internal static class BinghamReader
{
    public static IMedium? Read(Section medium)
    {
        var paste = (medium.YieldStress(), medium.Viscosity("plastic_viscosity"));
        return medium.Complete((density, sensitivity) =>
            paste is ({ } tau, { } eta) ? new BinghamMedium(density, tau, eta) { Sensitivity = sensitivity } : null);
    }
}
