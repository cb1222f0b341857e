using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Fittings;

/// <summary>Fittings in laminar flow of a yield-stress medium (Kapustin 3.4). For bends, Δp = k·ρ·g·exp(a + b·ln D + c·ln Q), in Pa.</summary>
internal static class KapustinFittings
{
    private const string Name = "Kapustin's fitting correlations";
    private const string Fallback = "an equivalent length is used";

    // In bores. The radius factor has a pole at 7.4.
    private const double WidestRadius = 4;

    // Kapustin's fuels had τ0/η near 7 1/s. In the corner of his range with little yield stress and much viscosity, the 180°
    // correlation nears a pole and gives up to 250 equivalent lengths; on his own fuels it stays near two at most.
    private const double MostEquivalentLengths = 3;

    private static readonly ValidRange Diameters = new("Bore", 0.05, 0.15, "mm", 1000);
    private static readonly ValidRange Flows = new("Flow", 1e-4, 3e-3, "m3/h", 3600);
    private static readonly ValidRange YieldStresses = new("Yield stress", 2, 16.5, "Pa");
    private static readonly ValidRange Viscosities = new("Plastic viscosity", 0.22, 2.2, "Pa.s");
    private static readonly ValidRange RadiusRatios = new("Bend radius over bore", 0.25, 2.25);

    /// <summary>The loss in Pa; null outside the correlations' range, and for a bend of neither 90° nor 180°.</summary>
    public static double? Loss(RouteElement fitting, Bingham paste, double density, double flow)
    {
        if (!Covers(fitting, paste, flow))
        {
            return null;
        }

        return fitting switch
        {
            Valve => Math.Exp(2.35 - (0.036 / Math.Sqrt(flow)) + (0.9 / Math.Sqrt(fitting.Diameter))),
            Bend bend when Turns(bend, 90) => density * Physics.Gravity * ElbowHead(paste, bend.Diameter, flow),
            Bend bend when Turns(bend, 180) => Math.Min(ReturnLoss(bend, paste, density, flow), GreatestLoss(bend, paste, flow)),
            _ => null,
        };
    }

    /// <summary>k = 1/(0.86 + 0.43·ln(D/Rb)) for a 180° bend; a bend of unknown radius is taken at 1.5 bores.</summary>
    public static double RadiusFactor(Bend bend) => 1 / (0.86 - (0.43 * Math.Log(Math.Min(RadiusRatio(bend), WidestRadius))));

    public static void Review(RouteElement fitting, Bingham paste, double density, double flow, ICollection<string> warnings)
    {
        Diameters.Review(fitting.Diameter, Name, warnings, Fallback);
        Flows.Review(flow, Name, warnings, Fallback);
        YieldStresses.Review(paste.YieldStress, Name, warnings, Fallback);
        Viscosities.Review(paste.PlasticViscosity, Name, warnings, Fallback);
        if (fitting is not Bend bend || Turns(bend, 90))
        {
            return;
        }

        if (!Turns(bend, 180))
        {
            warnings.Add(
                $"Bend angle {double.RadiansToDegrees(bend.Angle):0.#}° is outside the range of {Name} (90° or 180°); {Fallback}.");
        }
        else if (Covers(bend, paste, flow) && ReturnLoss(bend, paste, density, flow) > GreatestLoss(bend, paste, flow))
        {
            warnings.Add($"Kapustin's 180° bend correlation runs wild at a yield stress of {YieldStresses.Show(paste.YieldStress)} and a plastic "
                + $"viscosity of {Viscosities.Show(paste.PlasticViscosity)}; it is held at {MostEquivalentLengths} equivalent lengths.");
        }

        if (bend.Angle > Math.PI / 2)
        {
            RadiusRatios.Review(RadiusRatio(bend), Name, warnings);
        }
    }

    private static bool Covers(RouteElement fitting, Bingham paste, double flow) =>
        Diameters.Contains(fitting.Diameter) && Flows.Contains(flow)
        && YieldStresses.Contains(paste.YieldStress) && Viscosities.Contains(paste.PlasticViscosity);

    private static double GreatestLoss(Bend bend, Bingham paste, double flow) =>
        MostEquivalentLengths * Equivalents.Length(bend) * Buckingham.Gradient(paste, bend.Diameter, flow);

    private static double ReturnLoss(Bend bend, Bingham paste, double density, double flow) =>
        RadiusFactor(bend) * density * Physics.Gravity * ReturnHead(paste, bend.Diameter, flow);

    private static double RadiusRatio(Bend bend) => bend.Radius / bend.Diameter ?? 1.5;

    private static bool Turns(Bend bend, double degrees) => Math.Abs(double.RadiansToDegrees(bend.Angle) - degrees) < 1;

    private static double ElbowHead(Bingham paste, double diameter, double flow)
    {
        var (tau, eta) = paste;
        var a = -1 / (0.141 + (0.022 * Math.Sqrt(tau)) + (0.087 * Math.Sqrt(eta)));
        var b = -3.2 + (0.7 * Math.Log(tau)) - (0.68 * Math.Log(eta));
        var c = 1.07 - (0.23 * Math.Log(tau)) + (0.21 * Math.Log(eta));
        return Math.Exp(a + (b * Math.Log(diameter)) + (c * Math.Log(flow)));
    }

    private static double ReturnHead(Bingham paste, double diameter, double flow)
    {
        var (tau, eta) = paste;
        var a = -1 / (0.17 + (0.0044 * tau) + (0.075 * Math.Sqrt(eta))); // The thesis prints a minus before the last term.
        var b = -1 / (1.53 - (2.38 * Math.Log(tau) / tau) - (0.13 * Math.Pow(eta, 1.5)));
        var c = 0.101 + (0.97 / Math.Sqrt(tau)) + (0.17 * Math.Log(eta));
        return Math.Exp(a + (b * Math.Log(diameter)) + (c * Math.Log(flow)));
    }
}
