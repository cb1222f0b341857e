using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Pumps;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Calc;

/// <summary><c>calc size</c>: the pipe and pump that carry a throughput of solids along a line's route.</summary>
internal sealed class SizeCommand : AnswerCommand
{
    private const double UsualEfficiency = 0.7;

    // Nominal sizes, in mm.
    private static readonly int[] StandardBores =
        [15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000, 1200, 1400, 1600, 2000];

    private readonly DutyOptions _duty;
    private readonly QuantityOption _throughput =
        new("--throughput", Dimension.MassFlow, new(1e-6, 1e4), "The dry solids to carry.") { Required = true };
    private readonly QuantityOption _flow =
        new("--flow", Dimension.Flow, new(1e-6, 100), "The air of a pneumatic line; by default its blower's delivery.");
    private readonly QuantityOption _bore = new("--bore", Dimension.Length, new(0.001, 10), "Keep this bore.");
    private readonly QuantityOption _velocity =
        new("--velocity", Dimension.Velocity, new(0.001, 100), "Size the pipe for this mean velocity.");
    private readonly QuantityOption _margin =
        new("--margin", Dimension.Fraction, new(0, 5), "The margin above the deposit or saltation velocity.", "30 %");
    private readonly QuantityOption _efficiency =
        new("--efficiency", Dimension.Fraction, new(0.01, 1), "The pump's, in place of the plant file's.");
    private readonly QuantityOption _price = new("--price", Dimension.None, new(0, 1e9), "The price of a kWh, in any currency.");

    public SizeCommand()
        : base("size", "The pipe and pump for a throughput of solids, and the concentration that takes least energy.")
    {
        AddOptions(_throughput, _flow, _bore, _velocity, _margin, _efficiency, _price);
        _duty = new(this);
    }

    protected override Answer Calculate(ParseResult parsed)
    {
        var (duty, throughput, price) = (_duty.Read(parsed), _throughput.ValueIn(parsed), _price.In(parsed));
        var efficiency = _efficiency.In(parsed) ?? duty.Line.Pump.Performance.Efficiency;
        var load = DesignLoad(parsed, duty, throughput);
        var (rule, boreFor) = Rule(parsed, duty);
        if (rule != "margin" && parsed.GetResult(_margin) is { Implicit: false })
        {
            throw new BadInputException($"--margin does not apply here: the rule '{rule}' chooses the bore.");
        }

        PipeDesign Design(FlowConditions conditions, double bore) =>
            new(duty with { Conditions = conditions }, bore, efficiency ?? UsualEfficiency);

        var design = Design(load, boreFor(load) ?? throw new BadInputException(
            $"No bore from 5 mm to 5 m meets the rule '{rule}' at a flow of {duty.Units.Flow.Format(load.Flow)}. Change the load, or give --bore."));
        var bores = StandardBores.Select(bore => bore / 1000.0).Where(bore => bore / design.Bore is > 0.7 and < 3)
            .Select(bore => Design(load, bore)).ToList();
        var standard = bores.Where(other => other.Fault is null).MinBy(other => Math.Abs(Math.Log(other.Bore / design.Bore)));
        var sweep = OtherLoads(duty, load, throughput)
            .Select(other => boreFor(other) is { } bore ? Design(other, bore) : null).OfType<PipeDesign>().ToList();
        var cheapest = sweep.Where(other => !other.Deposits).MinBy(other => (other.Fault is not null, other.ShaftPower));

        var answer = new Answer($"Sizing of line {duty.Line.Name}")
            .Add(Field.Of("throughput_kg_s", "Throughput", throughput, duty.Units.SolidsRate), Field.Of("rule", "Bore chosen by", rule))
            .Add(design.Fields(price))
            .Add(Field.Of("standard_bore_m", "Nearest standard bore that works", standard?.Bore, Shown.Millimetres))
            .Add(Field.Of("cheapest_concentration", "Cheapest concentration", cheapest?.Concentration, Shown.Percent))
            .Table("bores", "In standard bores", bores.Select(other => other.Fields(price)))
            .Table("sweep", "At other concentrations", sweep.Select(other => other.Fields(price)));
        answer.Warnings.AddRange([.. design.Warnings(), .. DutyOptions.Warnings(duty.Medium, duty.Conditions)]);
        answer.Warnings.AddRange(
            cheapest?.Warnings().Except(answer.Warnings).Select(warning => $"At the cheapest concentration: {warning}").ToList() ?? []);
        if (efficiency is null)
        {
            answer.Warnings.Add($"The pump has no 'efficiency'; {Figure.Percent(UsualEfficiency)} is taken. Give --efficiency.");
        }

        if (duty.Medium is LiquidMedium { FollowsConcentration: false })
        {
            answer.Warnings.Add($"The flow curve is known at one concentration, so there is no sweep. {DutyOptions.HowToFollowConcentration}");
        }

        return answer;
    }

    private static FlowConditions Carrying(LiquidMedium liquid, FlowConditions conditions, double throughput) =>
        conditions with { Flow = throughput / liquid.Solids!.Value.Throughput(liquid.DensityAt(conditions), flow: 1) };

    private static IEnumerable<FlowConditions> OtherLoads(Duty duty, FlowConditions load, double throughput)
    {
        // In a pneumatic line, more or less air carries the same solids.
        if (duty.Medium is not LiquidMedium { Solids: { } solids } liquid)
        {
            return Enumerable.Range(-4, 9).Select(step => load with { Flow = load.Flow * Math.Pow(1.2, -step) });
        }

        // Each model's own range: Kapustin's regression, Durand's tests, or a few points either side of a measured curve.
        var concentrations = liquid switch
        {
            { FollowsConcentration: false } => [],
            CoalWaterMedium => Enumerable.Range(0, 11).Select(i => 0.62 + (0.005 * i)),
            SettlingMedium => Enumerable.Range(1, 10)
                .Select(i => solids.MassFraction(double.Lerp(solids.CarrierDensity, solids.SolidsDensity, 0.03 * i))),
            _ => Enumerable.Range(-5, 11).Select(i => solids.MassFraction(duty.Density) + (0.01 * i)),
        };
        return concentrations.Where(concentration => concentration is > 0 and < 1)
            .Select(concentration => Carrying(liquid, load with { Density = liquid.DensityFor(concentration) }, throughput));
    }

    private FlowConditions DesignLoad(ParseResult parsed, Duty duty, double throughput) => duty.Medium switch
    {
        _ when duty.Conditions.SolidsRate is not null =>
            throw new BadInputException("--solids-rate does not apply here: --throughput settles it."),
        not LiquidMedium => duty.At(DutyOptions.FlowOrDelivery(_flow, parsed, duty.Line)) with { SolidsRate = throughput },
        _ when _flow.In(parsed) is not null =>
            throw new BadInputException("--flow does not apply to a liquid: its throughput and concentration settle it."),
        LiquidMedium { Solids: null } => throw new BadInputException(
            $"A throughput needs the solids' density: give --solids-density, or 'solids_density' in medium '{duty.Line.Medium.Name}'."),
        _ when duty.VolumeFraction < 1e-6 => throw new BadInputException("At this concentration the mixture carries no solids."),
        LiquidMedium liquid => Carrying(liquid, duty.Conditions, throughput),
    };

    private (string Name, Func<FlowConditions, double?> BoreFor) Rule(ParseResult parsed, Duty duty) =>
        (_bore.In(parsed), _velocity.In(parsed), duty.Medium) switch
        {
            (not null, not null, _) => throw new BadInputException("Give --bore or --velocity, not both."),
            ({ } bore, _, _) => ("given", _ => bore),
            (_, { } velocity, _) => ("velocity", load => PipeSizing.ForVelocity(load.Flow, velocity)),
            (_, _, ViscousMedium paste) when paste.YieldStress(duty.Conditions) > 0 =>
                ("plug-flow", load => PipeSizing.ForPlugFlow(paste, load)),
            (_, _, ViscousMedium) => throw new BadInputException(
                $"Medium '{duty.Line.Medium.Name}' neither forms a plug nor settles, so no rule chooses its bore. Give --velocity or --bore."),
            _ => ("margin", load => PipeSizing.ForMargin(duty.Medium, duty.Route, load, _margin.ValueIn(parsed))),
        };
}
