namespace HydroMonitor.Hydraulics.Media;

/// <summary>What an element carries just now. A property left null takes the medium's design value.</summary>
/// <param name="Flow">In m³/s, never negative. Air is stated at 101.325 kPa and 20 °C.</param>
/// <param name="Density">Of the mixture, in kg/m³.</param>
/// <param name="Temperature">In °C.</param>
/// <param name="SolidsRate">In kg/s.</param>
/// <param name="OutletPressure">Gauge pressure at the element's outlet, in Pa; it sets the density of air.</param>
internal readonly record struct FlowConditions(
    double Flow,
    double? Density = null,
    double? Temperature = null,
    double? Ph = null,
    double? SolidsRate = null,
    double OutletPressure = 0);
