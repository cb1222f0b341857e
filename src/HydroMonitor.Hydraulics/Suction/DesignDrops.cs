namespace HydroMonitor.Hydraulics.Suction;

/// <summary>
/// What Morgunov's design resistances give with the dosing gate wide open. As head over Q², they are 0.76/D⁴ for each metre of layer,
/// 0.32/D⁴ for the chamber and 1.8/D⁴ for the inlet. They are too rough to alarm on.
/// </summary>
/// <param name="Layer">Δp12 in Pa, across the layer and equally across the chamber.</param>
/// <param name="Inlet">Δp24 in Pa.</param>
/// <param name="MakeupFlow">The part of the flow that passes the chamber, in m³/s.</param>
internal readonly record struct DesignDrops(double Layer, double Inlet, double MakeupFlow)
{
    public static DesignDrops Of(double diameter, double flow, double density, double layerDepth)
    {
        // Water passes the layer and the chamber; the mixture passes the inlet.
        var perDensity = Physics.Gravity / Math.Pow(diameter, 4);
        var makeup = flow / (1 + Math.Sqrt(0.32 / (0.76 * layerDepth)));
        return new(0.32 * perDensity * Physics.WaterDensity * makeup * makeup, 1.8 * perDensity * density * flow * flow, makeup);
    }
}
