using HydroMonitor.Hydraulics.Media;

namespace HydroMonitor.Hydraulics.Friction;

/// <summary>Steady flow in a straight pipe.</summary>
/// <param name="Gradient">The friction loss in Pa/m.</param>
internal readonly record struct PipeFlow(double Gradient, FlowRegime Regime);

/// <summary>A fluid moving through a straight pipe, in SI.</summary>
internal readonly record struct PipeStream(double Velocity, double Diameter, double Roughness, double Density)
{
    /// <summary>8V/D in 1/s: the shear rate at the wall, were the fluid Newtonian.</summary>
    public double NominalShearRate => 8 * Velocity / Diameter;

    public double DynamicPressure => Density * Velocity * Velocity / 2;

    public double RelativeRoughness => Roughness / Diameter;

    public double Reynolds(double viscosity) => Density * Velocity * Diameter / viscosity;

    public PipeFlow WithWallStress(double wallStress, bool turbulent) =>
        new(4 * wallStress / Diameter, Velocity <= 0 ? FlowRegime.AtRest : turbulent ? FlowRegime.Turbulent : FlowRegime.Laminar);
}
