using HydroMonitor.Hydraulics.Fittings;
using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Pneumatic;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Hydraulics.Settling;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>Solids blown along in dilute phase. The air expands as it goes, so a pipe is worked in pieces, from its outlet back.</summary>
internal sealed record PneumaticMedium(Particle Particle) : IMedium
{
    private const string Name = "Kril and Chaltsev's model";
    private const double MostCompressionInAPiece = 0.25;
    private const int MostPieces = 40;

    // In Pa, absolute: a gauge reading below a perfect vacuum must not give the air a negative density.
    private const double LeastPressure = 1000;

    private static readonly ValidRange OutletVelocities = new("Air velocity", 0, 100, "m/s");
    private static readonly ValidRange Rises = new("Pipe slope", -0.1, 0.1, "%", 100);

    /// <summary>The design rate in kg/s, for a line that does not measure it.</summary>
    public double SolidsRate { get; init; }

    /// <summary>Sets the critical velocity by Kril and Chaltsev's balance; without it Rizk's correlation does.</summary>
    public WallFriction? WallFriction { get; init; }

    public double Density => Air.Standard.Density;

    public string CriticalVelocityMethod => WallFriction is null ? "Rizk" : "Kril and Chaltsev";

    public double YieldStress(in FlowConditions conditions) => 0;

    public double SolidsRateAt(in FlowConditions conditions) => Math.Max(0, conditions.SolidsRate ?? SolidsRate);

    public ElementLoss Loss(RouteElement element, in FlowConditions conditions)
    {
        if (conditions.Flow <= 0)
        {
            return new(0, 0, 0, FlowRegime.AtRest);
        }

        var outlet = OutletPressure(conditions);
        var (friction, lift) = element is Pipe pipe ? Integrate(pipe, conditions) : (FittingLoss(element, conditions), 0);
        var inlet = SuspensionAt(element, conditions, Math.Max(LeastPressure, outlet + friction + lift));
        var velocity = Velocity(inlet, conditions);
        var turbulent = inlet.AirStream(velocity).Reynolds(inlet.Air.Viscosity) > Transition.Onset;
        return new(friction, lift, velocity, turbulent ? FlowRegime.Turbulent : FlowRegime.Laminar);
    }

    /// <summary>Zero while no solids are fed.</summary>
    public double? CriticalVelocity(Pipe pipe, in FlowConditions conditions) => Saltation(Inlet(pipe, conditions));

    public void Review(RouteElement element, in FlowConditions conditions, ICollection<string> warnings)
    {
        Air.Temperatures.ReviewClamped(conditions.Temperature ?? Physics.RoomTemperature, "the air model", warnings);
        if (element is not Pipe pipe)
        {
            return;
        }

        var (inlet, outlet) = (Inlet(pipe, conditions), SuspensionAt(pipe, conditions, OutletPressure(conditions)));
        var velocity = Velocity(inlet, conditions);
        NewtonianFlow.Review(inlet.AirStream(velocity), inlet.Air.Viscosity, warnings);
        OutletVelocities.Review(Velocity(outlet, conditions), Name, warnings, "it leaves out the air's acceleration");
        if (inlet.SolidsRate > 0)
        {
            new ValidRange("Air velocity", Saltation(inlet), double.PositiveInfinity, "m/s")
                .Review(velocity, Name, warnings, "below the saltation velocity solids drop out, and the line may plug");
            KrilChaltsev.Loadings.Review(inlet.Loading(velocity), Name, warnings);
            KrilChaltsev.ParticleReynolds.Review(inlet.ParticleReynolds, Name, warnings);
            Rises.Review(pipe.Rise / pipe.Length, Name, warnings, "the weight of the solids is added to a level pipe's loss");
        }
    }

    private static double OutletPressure(in FlowConditions conditions) =>
        Math.Max(LeastPressure, Physics.Atmosphere + conditions.OutletPressure);

    private static double Velocity(in Suspension at, in FlowConditions conditions) =>
        Math.Max(0, conditions.Flow) * Air.Standard.Density / (at.Air.Density * Physics.CircleArea(at.Diameter));

    private Suspension SuspensionAt(RouteElement element, in FlowConditions conditions, double pressure) =>
        new(Particle, SolidsRateAt(conditions), element.Diameter, (element as Pipe)?.Roughness ?? 0, Air.At(conditions.Temperature).CompressedTo(pressure));

    private Suspension Inlet(Pipe pipe, in FlowConditions conditions) =>
        SuspensionAt(pipe, conditions, Math.Max(LeastPressure, OutletPressure(conditions) + Loss(pipe, conditions).Total));

    private double Saltation(in Suspension at, double? guess = null) =>
        at.SolidsRate <= 0 ? 0
        : WallFriction is { } friction ? friction.CriticalVelocity(at, guess ?? Rizk.SaltationVelocity(at))
        : Rizk.SaltationVelocity(at);

    // The solids lose their speed with the air's: ζ·(1 + Gs/Ga)·ρU²/2.
    private double FittingLoss(RouteElement fitting, in FlowConditions conditions)
    {
        var outlet = SuspensionAt(fitting, conditions, OutletPressure(conditions));
        var massFlux = ((conditions.Flow * Air.Standard.Density) + outlet.SolidsRate) / fitting.Area;
        return Equivalents.LossCoefficient(fitting) * massFlux * Velocity(outlet, conditions) / 2;
    }

    // The midpoint rule on p², which rises almost linearly along a pipe of gas.
    private (double Friction, double Lift) Integrate(Pipe pipe, in FlowConditions conditions)
    {
        var (pressure, remaining, friction, lift) = (OutletPressure(conditions), pipe.Length, 0.0, 0.0);
        double? critical = null;
        for (var piece = 1; remaining > 0; piece++)
        {
            var end = Gradients(pipe, conditions, pressure, ref critical);
            var reach = MostCompressionInAPiece * pressure / (end.Friction + Math.Abs(end.Lift));
            var length = piece < MostPieces ? Math.Min(remaining, reach) : remaining;
            var middle = Compress(pressure, pressure * (end.Friction + end.Lift) * length);
            var mean = Gradients(pipe, conditions, middle, ref critical);
            var start = Compress(pressure, 2 * middle * (mean.Friction + mean.Lift) * length);

            // The length over which the middle's gradient gives the rise from the piece's end to its start.
            var effective = 2 * middle * length / (pressure + start);
            (friction, lift) = (friction + (mean.Friction * effective), lift + (mean.Lift * effective));
            (pressure, remaining) = (start, remaining - length);
        }

        return (friction, lift);
    }

    private static double Compress(double pressure, double riseInSquare) =>
        Math.Sqrt(Math.Max(LeastPressure * LeastPressure, (pressure * pressure) + riseInSquare));

    // In Pa/m. The critical velocity of one call is the first guess of the next.
    private (double Friction, double Lift) Gradients(Pipe pipe, in FlowConditions conditions, double pressure, ref double? critical)
    {
        var at = SuspensionAt(pipe, conditions, pressure);
        var velocity = Velocity(at, conditions);
        critical = Saltation(at, critical);
        var friction = KrilChaltsev.LossRatio(at, velocity, critical.Value) * at.AirAlone(velocity).Gradient;

        // Rising solids lag by their settling velocity. Gauge pressure sees only the weight in excess of the air outside.
        var slope = pipe.Rise / pipe.Length;
        var alpha = at.Loading(Math.Max(velocity - (at.SettlingVelocity * slope), velocity / 10));
        var density = double.Lerp(at.Air.Density, Particle.Density, alpha / (1 + alpha));
        return (friction, (density - Air.Standard.Density) * Physics.Gravity * slope);
    }
}
