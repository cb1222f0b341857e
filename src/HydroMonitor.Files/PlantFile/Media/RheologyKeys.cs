using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Media;

/// <summary>The keys that the flow-curve models share. Each reading is null after a mistake.</summary>
internal static class RheologyKeys
{
    public static Bounds Stresses { get; } = new(0, 1e6);

    public static Bounds ShearRates { get; } = new(0, 1e7);

    public static double? YieldStress(this Section medium) => medium.Required("yield_stress").Quantity(Dimension.Pressure, Stresses);

    public static double? Viscosity(this Section medium, string key) => medium.Required(key).Quantity(Dimension.Viscosity, new(1e-6, 1e6));

    public static double? Consistency(this Section medium) =>
        medium.Required("consistency").Quantity(Dimension.Consistency, new(1e-9, 1e6));

    public static double? FlowIndex(this Section medium) =>
        medium.Required("flow_index").Number(new(FlowLaw.LeastFlowIndex, FlowLaw.GreatestFlowIndex));

    public static ViscousMedium? WithCurve<TCurve>(this Section medium, TCurve? curve)
        where TCurve : struct, IFlowCurve =>
        medium.Complete((density, sensitivity) =>
            curve is { } known ? new FlowCurveMedium<TCurve>(density, known) { Sensitivity = sensitivity } : null);

    /// <summary>Reads the rest of the medium, and builds it from its density and its sensitivity.</summary>
    public static ViscousMedium? Complete(this Section medium, Func<double, Sensitivity, ViscousMedium?> build)
    {
        var slurry = Slurry.Read(medium);
        var sensitivity = new Sensitivity(
            medium["temperature"].Quantity(Dimension.Temperature, new(3, 100)) ?? Physics.RoomTemperature,
            medium["doubling_density"].Quantity(Dimension.Density, new(1, 10_000)));
        var measured = MeasuredShearRates(medium["shear_rates"]);
        return slurry is not null && build(slurry.Density, sensitivity) is { } built
            ? built with { Solids = slurry.Solids, MeasuredShearRates = measured }
            : null;
    }

    private static (double, double)? MeasuredShearRates(Entry entry)
    {
        if (entry.Section() is not { } span)
        {
            return null;
        }

        var least = span.Required("min").Quantity(Dimension.ShearRate, ShearRates);
        var greatest = span.Required("max").Quantity(Dimension.ShearRate, ShearRates with { Min = least ?? 0 });
        return (least, greatest) is ({ } from, { } to) ? (from, to) : null;
    }
}
