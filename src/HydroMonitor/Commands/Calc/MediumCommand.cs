using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Pneumatic;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Plots;

namespace HydroMonitor.Commands.Calc;

/// <summary><c>calc medium</c>: what a medium is like, under stated conditions.</summary>
internal sealed class MediumCommand : AnswerCommand
{
    private static readonly double[] ShearRates = [0, 1, 2, 5, 9, 20, 50, 100, 200, 500];

    private readonly DutyOptions _duty;
    private readonly Option<string?> _medium = new("--medium") { Description = "The medium, in place of --line.", HelpName = "NAME" };
    private readonly QuantityOption _flow = DutyOptions.Flow("With --line: the flow at which to judge the operating window.");
    private readonly Option<string?> _plot = PlotOption("the flow curve");

    public MediumCommand()
        : base("medium", "A medium's density, flow curve, operating window and heating value.")
    {
        AddOptions(_medium, _flow, _plot);
        _duty = new(this);
    }

    protected override Answer Calculate(ParseResult parsed)
    {
        var plant = parsed.LoadPlant(_duty.Plant);
        var (definition, line) = Choose(plant, parsed);
        var (medium, conditions) = _duty.Adjust(definition, parsed);
        var (units, pipe) = (new SiteUnits(plant, line), line?.Route.Elements.OfType<Pipe>().FirstOrDefault());
        conditions = conditions with { Flow = _flow.In(parsed) ?? line?.Pump.Performance.Delivery ?? 0 };
        if (pipe is null && _flow.In(parsed) is not null)
        {
            throw new BadInputException("--flow needs a --line with a pipe, to turn it into a shear rate.");
        }

        var curve = (medium as ViscousMedium)?.CurveAt(conditions);
        var answer = new Answer($"Medium {definition.Name}")
            .Add([.. Composition(medium, conditions, units), .. Rheology(medium, conditions), .. Grains(medium, conditions, units)])
            .Table("flow_curve", "Flow curve", curve is null ? [] : ShearRates.Select(rate => CurvePoint(curve, rate)));
        AddWindow(answer, medium.Window?.Limits(pipe, conditions) ?? []);
        answer.Warnings.AddRange(DutyOptions.Warnings(medium, conditions));

        // An element at rest draws out the warnings that belong to the medium, and none that belong to a flow.
        medium.Review(medium is ViscousMedium ? new Pipe(1, 1) : new Valve(1), conditions with { Flow = 0 }, answer.Warnings);
        if (parsed.GetValue(_plot) is { } path)
        {
            Sheet.Save(path, [CurveChart(definition, curve)]);
        }

        return answer;
    }

    private static Chart CurveChart(MediumDefinition medium, IFlowCurve? curve)
    {
        if (curve is null)
        {
            throw new BadInputException($"Medium '{medium.Name}' has no flow curve to plot: its solids settle.");
        }

        // All of the bend in a fuel's curve lies below 9 1/s.
        var greatest = medium.Model is CoalWaterMedium ? 30 : ShearRates[^1];
        var rates = Enumerable.Range(0, 201).Select(i => i / 200.0 * greatest);
        return new Chart(medium.Name, "Shear rate, 1/s", "Stress, Pa").FromZero().Line("Flow curve", rates.Select(rate => (rate, curve.Stress(rate))));
    }

    private static Field[] CurvePoint(IFlowCurve curve, double rate) =>
    [
        Field.Of("shear_rate_1_s", "Shear rate", rate, Shown.ShearRate),
        Field.Of("shear_stress_pa", "Stress", curve.Stress(rate), Shown.Stress),
        Field.Of("apparent_viscosity_pa_s", "Apparent viscosity", curve.Stress(rate) / rate, Shown.Viscosity),
    ];

    private static Field[] Composition(IMedium medium, FlowConditions conditions, SiteUnits units)
    {
        var (liquid, fuel) = (medium as LiquidMedium, medium as CoalWaterMedium);
        var density = liquid?.DensityAt(conditions) ?? Air.At(conditions.Temperature).Density;
        return
        [
            Field.Of("density_kg_m3", liquid is null ? "Density of the air" : "Density", density, units.Density),
            Field.Of("concentration", "Solids by mass", fuel?.ConcentrationAt(conditions) ?? liquid?.Solids?.MassFraction(density), Shown.Percent),
            Field.Of("volume_fraction", "Solids by volume", liquid?.Solids?.VolumeFraction(density), Shown.Percent),
            Field.Of("heating_value_j_kg", "Net heating value", fuel?.HeatingValueAt(conditions), Shown.Named("MJ/kg")),
        ];
    }

    // Only paste and fuel have a Bingham equivalent that is the same in any bore.
    private static Field[] Rheology(IMedium medium, FlowConditions conditions) =>
    [
        Field.Of("yield_stress_pa", "Yield stress", (medium as ViscousMedium)?.YieldStress(conditions), Shown.Stress),
        Field.Of(
            "plastic_viscosity_pa_s",
            "Plastic viscosity",
            medium is BinghamMedium or CoalWaterMedium
                ? ((ViscousMedium)medium).BinghamEquivalent(diameter: 1, conditions).PlasticViscosity
                : null,
            Shown.Viscosity),
    ];

    private static Field[] Grains(IMedium medium, FlowConditions conditions, SiteUnits units)
    {
        var (size, settling, isFine) = medium switch
        {
            SettlingMedium slurry => (slurry.Particle.Size, slurry.SettlingVelocity(conditions), slurry.IsFine),
            PneumaticMedium { Particle: var grain } =>
                (grain.Size, grain.SettlingVelocityIn(Air.Standard.Density, Air.Standard.Viscosity), Suspension.IsFineMaterial(grain)),
            _ => (double.NaN, double.NaN, (bool?)null),
        };
        return
        [
            Field.Of("particle_size_m", "Particle size", size, Shown.Millimetres),
            Field.Of("settling_velocity_m_s", "Settling velocity", settling, units.Velocity),
            Field.Of("particle_class", "Class", isFine switch { true => "fine", false => "coarse", null => null }),
        ];
    }

    private static void AddWindow(Answer answer, IReadOnlyList<WindowLimit> limits)
    {
        answer.Table("operating_window", "Operating window", limits.Select(Field[] (limit) =>
        [
            Field.Of("quantity", "Quantity", limit.Range.Input),
            Field.Of("value", "Value", limit.Value) with { Text = limit.Range.Show(limit.Value) },
            Field.Of("limits", "Limits", limit.Range.Limits),
            Field.Of("met", "Met", limit.IsMet),
        ]));
        answer.Warnings.AddRange(limits.Where(limit => !limit.IsMet).Select(limit => limit.Breach));
    }

    private (MediumDefinition Medium, LineDefinition? Line) Choose(PlantDefinition plant, ParseResult parsed)
    {
        var name = parsed.GetValue(_medium);
        if (name is null && (parsed.GetValue(_duty.Line) is not null || plant.Lines.Count == 1))
        {
            var line = _duty.LineOf(plant, parsed);
            return (line.Medium, line);
        }

        return parsed.GetValue(_duty.Line) is null
            ? (Choice.Among(plant.Media, medium => medium.Name, name, _medium.Name, "medium"), null)
            : throw new BadInputException("Give --medium or --line, not both.");
    }
}
