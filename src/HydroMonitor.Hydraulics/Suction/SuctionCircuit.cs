namespace HydroMonitor.Hydraulics.Suction;

/// <summary>
/// A pump inlet buried in a sump (Morgunov). Water reaches the mouth (2) from the sump (1) through the solids layer, and in parallel
/// through a make-up pipe (to 3) and a chamber; the inlet runs from 2 to 4. Drops are in Pa and flows in m³/s.
/// </summary>
internal static class SuctionCircuit
{
    /// <summary>Q = √(Δp/a): the make-up flow from Δp13, or the whole flow from Δp24.</summary>
    public static double Flow(double drop, double resistance) => Math.Sqrt(Math.Max(0, drop) / resistance);

    /// <summary>ρ = (Δp_riser − Δp_level)/(g·l): over equal lengths l, in m, the friction cancels and the weight remains.</summary>
    public static double Density(double riserDrop, double levelDrop, double length) => (riserDrop - levelDrop) / (Physics.Gravity * length);

    /// <summary>ρ·l/area·dQ/dt: the pressure that accelerates the column. Morgunov's head form omits g.</summary>
    /// <param name="flowChange">dQ/dt in m³/s².</param>
    public static double InertialDrop(double density, double length, double diameter, double flowChange) =>
        density * length / Physics.CircleArea(diameter) * flowChange;

    /// <summary>The vacuum at the pump in Pa: ρw·g·(H_lift·s + H_submerged·(s − 1) + H_loss·s) plus the inertial drop, s = ρ/ρw.</summary>
    /// <param name="lift">The pump's height above the water level, in m.</param>
    /// <param name="submergence">The mouth's depth below the water level, in m.</param>
    /// <param name="lossHead">In m of mixture.</param>
    public static double Vacuum(double density, double lift, double submergence, double lossHead, double inertialDrop = 0) =>
        (Physics.Gravity * ((density * (lift + lossHead)) + ((density - Physics.WaterDensity) * submergence))) + inertialDrop;
}
