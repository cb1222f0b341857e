using HydroMonitor.Hydraulics.Friction;
using HydroMonitor.Hydraulics.Mixtures;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Hydraulics.Settling;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>Solids that only the turbulence of their carrier keeps up. Live density sets their concentration.</summary>
internal sealed record SettlingMedium : LiquidMedium
{
    public const double UsualDepositFactor = 1.15;
    private const double LargestFineParticle = 0.15e-3;

    // Durand's own tests, rounded outward.
    private static readonly ValidRange Concentrations = new("Solids by volume", 0, 0.3, "%", 100);
    private static readonly ValidRange Diameters = new("Bore", 0.04, 0.7, "mm", 1000);
    private static readonly ValidRange ParticleSizes = new("Particle size", LargestFineParticle, 0.025, "mm", 1000);

    private readonly Mixture _mixture;

    public SettlingMedium(double density, Particle particle, double carrierDensity = Physics.WaterDensity)
        : base(density)
    {
        Particle = particle;
        Solids = _mixture = new(particle.Density, carrierDensity);
    }

    public Particle Particle { get; }

    /// <summary>At 20 °C, in Pa·s.</summary>
    public double CarrierViscosity { get; init; } = Physics.WaterViscosity;

    /// <summary>The n of the deposit velocity of fine particles.</summary>
    public double DepositFactor { get; init; } = UsualDepositFactor;

    public override bool FollowsConcentration => true;

    public bool IsFine => Particle.Size <= LargestFineParticle * (1 + 1e-9);

    public override double? CriticalVelocity(Pipe pipe, in FlowConditions conditions) =>
        DepositVelocityIn(CarrierIn(StreamIn(pipe, conditions)), ViscosityAt(conditions));

    public double SettlingVelocity(in FlowConditions conditions) =>
        Particle.SettlingVelocityIn(_mixture.CarrierDensity, ViscosityAt(conditions));

    public override void Review(RouteElement element, in FlowConditions conditions, ICollection<string> warnings)
    {
        Water.Review(conditions.Temperature, warnings);
        if (element is not Pipe pipe)
        {
            return;
        }

        var (stream, viscosity) = (StreamIn(pipe, conditions), ViscosityAt(conditions));
        var model = IsFine ? "the fine-slurry model" : "Durand's correlation";
        NewtonianFlow.Review(CarrierIn(stream), viscosity, warnings);
        Concentrations.Review(_mixture.VolumeFraction(stream.Density), model, warnings);
        new ValidRange("Velocity", DepositVelocityIn(CarrierIn(stream), viscosity), double.PositiveInfinity, "m/s")
            .Review(stream.Velocity, model, warnings, "below the deposit velocity a bed forms, and the line may plug");
        if (!IsFine)
        {
            Diameters.Review(pipe.Diameter, model, warnings);
            ParticleSizes.Review(Particle.Size, model, warnings);
        }
    }

    protected override PipeFlow Solve(in PipeStream stream, in FlowConditions conditions)
    {
        var (carrier, viscosity) = (CarrierIn(stream), ViscosityAt(conditions));
        var clear = NewtonianFlow.Solve(carrier, viscosity);
        var (solids, a) = (_mixture.VolumeFraction(stream.Density), _mixture.SubmergedRatio);
        if (IsFine || clear.Regime == FlowRegime.AtRest)
        {
            return clear with { Gradient = clear.Gradient * (1 + (a * solids)) };
        }

        // Durand's term grows without limit as the flow dies. Over a bed it is held at its value at the deposit velocity.
        var carrying = carrier with { Velocity = Math.Max(stream.Velocity, DepositVelocityIn(carrier, viscosity)) };
        var drag = Durand.DragCoefficient(Particle.Size, a, SettlingVelocity(conditions));
        var excess = Durand.Excess(carrying.Velocity, stream.Diameter, solids, a, drag);
        var basis = carrying.Velocity > stream.Velocity ? NewtonianFlow.Solve(carrying, viscosity) : clear;
        return clear with { Gradient = clear.Gradient + (basis.Gradient * excess) };
    }

    private PipeStream CarrierIn(in PipeStream stream) => stream with { Density = _mixture.CarrierDensity };

    private double ViscosityAt(in FlowConditions conditions) =>
        CarrierViscosity * Water.ViscosityRatio(conditions.Temperature, Physics.RoomTemperature);

    private double DepositVelocityIn(in PipeStream carrier, double viscosity)
    {
        var (diameter, a) = (carrier.Diameter, _mixture.SubmergedRatio);
        if (IsFine)
        {
            return DepositVelocity.Fine(diameter, a, DepositFactor);
        }

        // The friction factor is taken at the deposit velocity, so that the limit does not move with the flow.
        var depositing = carrier with { Velocity = DepositVelocity.Wilson(diameter, a, Particle.Size) };
        var friction = NewtonianFlow.Solve(depositing, viscosity).Gradient * diameter / depositing.DynamicPressure;
        return Math.Min(depositing.Velocity, DepositVelocity.WilsonCap(diameter, a, friction));
    }
}
