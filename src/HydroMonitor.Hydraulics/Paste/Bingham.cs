namespace HydroMonitor.Hydraulics.Paste;

/// <summary>A Bingham plastic: τ = τ0 + η·γ̇.</summary>
/// <param name="YieldStress">τ0 in Pa.</param>
/// <param name="PlasticViscosity">η in Pa·s.</param>
internal readonly record struct Bingham(double YieldStress, double PlasticViscosity);
