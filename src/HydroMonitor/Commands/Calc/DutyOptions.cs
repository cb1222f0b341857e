using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Calc;

/// <summary>The plant, the line, and the options that move its medium away from the plant file's design values.</summary>
internal sealed class DutyOptions
{
    public const string HowToFollowConcentration = "Give the medium a 'doubling_density' to have it follow the concentration.";

    private readonly QuantityOption _density = new("--density", Dimension.Density, new(100, 25_000), "The mixture's density.");
    private readonly QuantityOption _concentration =
        new("--concentration", Dimension.Fraction, new(0, 1), "Dry solids by mass, in place of --density.");
    private readonly QuantityOption _solidsDensity = new(
        "--solids-density", Dimension.Density, new(1001, 25_000), "The density of the solids, where the plant file has none.");

    private readonly QuantityOption _temperature =
        new("--temperature", Dimension.Temperature, new(-273.15, 1000), "The medium's temperature.");
    private readonly QuantityOption _ph = new("--ph", Dimension.None, new(0, 14), "The pH of coal-water fuel.");
    private readonly QuantityOption _solidsRate =
        new("--solids-rate", Dimension.MassFlow, new(0, 1000), "The solids fed to a pneumatic line.");

    public DutyOptions(Command command)
    {
        command.Add(Plant);
        new List<Option> { Line, _density, _concentration, _solidsDensity, _temperature, _ph, _solidsRate }.ForEach(command.Add);
    }

    public Argument<string> Plant { get; } = Common.Plant();

    public Option<string?> Line { get; } = new("--line") { Description = "The line; not needed where the plant has only one.", HelpName = "NAME" };

    public static QuantityOption Flow(string description) => new("--flow", Dimension.Flow, new Bounds(0, 100), description);

    /// <summary>The flow that the option gives, or else the pump's fixed delivery.</summary>
    public static double FlowOrDelivery(QuantityOption flow, ParseResult parsed, LineDefinition line) =>
        flow.In(parsed) ?? line.Pump.Performance.Delivery
        ?? throw new BadInputException($"Give {flow.Name}, such as \"60 m3/h\": the pump of line '{line.Name}' has no fixed delivery.");

    public Duty Read(ParseResult parsed)
    {
        var plant = parsed.LoadPlant(Plant);
        var line = LineOf(plant, parsed);
        var (medium, conditions) = Adjust(line.Medium, parsed);
        return new(line, medium, conditions, new(plant, line));
    }

    public LineDefinition LineOf(PlantDefinition plant, ParseResult parsed) =>
        Choice.Among(plant.Lines, line => line.Name, parsed.GetValue(Line), Line.Name, "line");

    public (IMedium Medium, FlowConditions Conditions) Adjust(MediumDefinition definition, ParseResult parsed)
    {
        var medium = definition.Model
            ?? throw new BadInputException($"Medium '{definition.Name}' is 'model: learned', which has no equations to calculate with.");
        void RefuseUnless(bool applies, string reason, params QuantityOption[] options)
        {
            if (!applies && options.FirstOrDefault(option => option.In(parsed) is not null) is { } given)
            {
                throw new BadInputException($"{given.Name} does not apply to medium '{definition.Name}': {reason}.");
            }
        }

        RefuseUnless(medium is LiquidMedium, "a pneumatic line's load is its --solids-rate", _density, _concentration, _solidsDensity);
        RefuseUnless(medium is PneumaticMedium, "a liquid's load is its --density or --concentration", _solidsRate);
        RefuseUnless(medium is CoalWaterMedium, "only coal-water fuel follows pH", _ph);
        RefuseUnless(medium is LiquidMedium { Solids: null }, "the plant file settles it", _solidsDensity);
        RefuseUnless(_density.In(parsed) is null, "--density settles it", _concentration);
        var conditions = new FlowConditions(
            0, Temperature: _temperature.In(parsed), Ph: _ph.In(parsed), SolidsRate: _solidsRate.In(parsed));
        if (medium is not LiquidMedium liquid)
        {
            return (medium, conditions);
        }

        liquid = _solidsDensity.In(parsed) is { } solids ? liquid with { Solids = new(solids) } : liquid;
        return (liquid, conditions with { Density = DensityOf(liquid, definition.Name, parsed) });
    }

    /// <summary>Says so where a question changes the density and the model's friction cannot follow.</summary>
    public static IEnumerable<string> Warnings(IMedium medium, FlowConditions conditions) =>
        medium is LiquidMedium { FollowsConcentration: false } && conditions.Density is { } density && Math.Abs(density - medium.Density) > 0.5
            ? [$"The flow curve is the one stated for {medium.Density:0} kg/m3. {HowToFollowConcentration}"]
            : [];

    private double? DensityOf(LiquidMedium liquid, string name, ParseResult parsed)
    {
        var density = _density.In(parsed);
        if (_concentration.In(parsed) is { } concentration)
        {
            density = liquid.DensityFor(concentration)
                ?? throw new BadInputException(
                    $"--concentration needs the solids' density: give --solids-density, or 'solids_density' in medium '{name}'.");
        }

        if (liquid.Solids is { } solids && (density ?? liquid.Density) is var mixture
            && (mixture < solids.CarrierDensity - 1e-6 || mixture > solids.SolidsDensity - 1e-6))
        {
            throw new BadInputException($"No mixture of a carrier of {solids.CarrierDensity:0} kg/m3 and solids of {solids.SolidsDensity:0} kg/m3 "
                + $"can flow at a density of {mixture:0} kg/m3.");
        }

        return density;
    }
}
