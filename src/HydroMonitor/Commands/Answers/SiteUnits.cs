using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Answers;

/// <summary>The units that the people at a line read: the site's <c>display_units</c>, or else those of the line's instruments.</summary>
internal sealed class SiteUnits(PlantDefinition plant, LineDefinition? line)
{
    public Unit Pressure { get; } = plant.DisplayUnits.For(
        line?.Route.Taps is [var tap, ..] ? tap.Tag.Unit : Shown.Named(line?.Medium.Model is PneumaticMedium ? "kPa" : "bar"));

    public Unit Flow { get; } = plant.DisplayUnits.For(line?.Flow?.Unit ?? Shown.Named("m3/h"));

    public Unit Density { get; } = plant.DisplayUnits.For(line?.Density?.Unit ?? Shown.Named("kg/m3"));

    public Unit SolidsRate { get; } = plant.DisplayUnits.For(line?.SolidsRate?.Unit ?? Shown.Named("t/h"));

    public Unit Velocity { get; } = plant.DisplayUnits.For(Shown.Named("m/s"));
}
