using HydroMonitor.Hydraulics.Numerics;

namespace HydroMonitor.Hydraulics.Paste;

/// <summary>
/// Kapustin's layered flow (3.29–3.33): outside the plug, u(r)² = (k/η)·[G·(R² − r²) − 2τ0·(R − r)]. The thesis gives no k, in m/s.
/// </summary>
internal static class KapustinLayers
{
    /// <summary>The flow in m³/s at a gradient in Pa/m.</summary>
    public static double Flow(Bingham paste, double diameter, double gradient, double k)
    {
        // The plug ends where du/dr vanishes, at τ0/G: half of Buckingham's radius.
        var radius = diameter / 2;
        var plug = paste.YieldStress / gradient;
        if (!(plug < radius))
        {
            return 0;
        }

        // From the plug's edge to the wall the profile is a quarter ellipse, whose volume of revolution is known.
        var gap = radius - plug;
        var plugVelocity = gap * Math.Sqrt(k * gradient / paste.PlasticViscosity);
        return Math.PI * plugVelocity * ((plug * plug) + (Math.PI * plug * gap / 2) + (2 * gap * gap / 3));
    }

    /// <summary>The gradient in Pa/m at a flow in m³/s.</summary>
    public static double Gradient(Bingham paste, double diameter, double flow, double k)
    {
        var start = 2 * paste.YieldStress / diameter;
        return flow > 0
            ? Roots.Above(Math.Max(start, 1e-30), flow, (wanted, gradient) => Flow(paste, diameter, gradient, k) - wanted)
            : start;
    }
}
