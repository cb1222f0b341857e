using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>Reads <c>model: newtonian</c>.</summary>
internal static class NewtonianReader
{
    public static IMedium? Read(Section medium)
    {
        var viscosity = medium.Viscosity("viscosity");
        return medium.Complete((density, sensitivity) =>
            viscosity is { } known ? new NewtonianMedium(density, known) { Sensitivity = sensitivity } : null);
    }
}
