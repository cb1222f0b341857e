namespace HydroMonitor.Hydraulics.Friction;

/// <summary>Poiseuille's law in laminar flow and Colebrook's in turbulent flow.</summary>
internal static class NewtonianFlow
{
    public static PipeFlow Solve(in PipeStream stream, double viscosity)
    {
        var laminar = viscosity * stream.NominalShearRate;
        var reynolds = stream.Reynolds(viscosity);
        if (reynolds <= Transition.Onset)
        {
            return stream.WithWallStress(laminar, turbulent: false);
        }

        var turbulent = Colebrook.FrictionFactor(reynolds, stream.RelativeRoughness) * stream.DynamicPressure / 4;
        return stream.WithWallStress(Transition.Blend(laminar, turbulent, reynolds), turbulent: true);
    }

    public static void Review(in PipeStream stream, double viscosity, ICollection<string> warnings)
    {
        if (stream.Reynolds(viscosity) is > Transition.Onset and var reynolds)
        {
            Colebrook.Reynolds.Review(reynolds, "Colebrook's equation", warnings);
            Colebrook.RelativeRoughness.Review(stream.RelativeRoughness, "Colebrook's equation", warnings);
        }
    }
}
