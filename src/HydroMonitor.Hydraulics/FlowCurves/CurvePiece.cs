namespace HydroMonitor.Hydraulics.FlowCurves;

/// <summary>A straight piece of a flow curve that starts at a point and rises with a slope in Pa·s.</summary>
internal readonly record struct CurvePiece(double StartRate, double StartStress, double Slope)
{
    public double Stress(double shearRate) => StartStress + (Slope * (shearRate - StartRate));

    public double ShearRate(double stress) => StartRate + ((stress - StartStress) / Slope);

    /// <summary>∫γ̇ dτ from the start of the piece.</summary>
    public double RateIntegral(double stress) => (stress - StartStress) * (StartRate + ShearRate(stress)) / 2;

    /// <summary>∫τ²·γ̇ dτ from the start of the piece. Simpson's rule is exact for this cubic.</summary>
    public double FlowIntegral(double stress)
    {
        var (rate, middle) = (ShearRate(stress), (StartStress + stress) / 2);
        return (stress - StartStress) / 6
            * ((StartStress * StartStress * StartRate) + (2 * middle * middle * (StartRate + rate)) + (stress * stress * rate));
    }
}
