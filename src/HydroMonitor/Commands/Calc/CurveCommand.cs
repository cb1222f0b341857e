using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Pumps;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Plots;

namespace HydroMonitor.Commands.Calc;

/// <summary><c>calc curve</c>: the system curve against the pump, and where they meet.</summary>
internal sealed class CurveCommand : AnswerCommand
{
    private static readonly double[] Speeds = [0.7, 0.8, 0.9, 1, 1.1];
    private static readonly double[] Trims = [0.95, 0.9, 0.85];
    private static readonly ValidRange UsualTrims = new("Impeller trim", 0.8, 1, "%", 100);

    private readonly DutyOptions _duty;
    private readonly QuantityOption _flow = DutyOptions.Flow("A fixed delivery, in place of the plant file's pump.");
    private readonly QuantityOption _speed =
        new("--speed", Dimension.Fraction, new(0.01, 3), "The pump's speed, against that of its curve.", "100 %");
    private readonly QuantityOption _trim =
        new("--trim", Dimension.Fraction, new(0.1, 1), "The impeller's diameter, against that of its curve.", "100 %");
    private readonly Option<string?> _plot = PlotOption("the curves, the hydraulic grade line and the velocity profile");

    public CurveCommand()
        : base("curve", "The system curve against the pump: operating point, power, and changes of speed and trim.")
    {
        AddOptions(_flow, _speed, _trim, _plot);
        _duty = new(this);
    }

    protected override Answer Calculate(ParseResult parsed)
    {
        var duty = _duty.Read(parsed);
        var (rated, speed, trim) = (RatedPump(parsed, duty.Line), _speed.ValueIn(parsed), _trim.ValueIn(parsed));
        if (trim < 1 && rated.Curve is null)
        {
            throw new BadInputException("--trim needs a pump with a 'curve': a fixed delivery has no impeller.");
        }

        var pump = new PumpOnLine(duty, rated.AtSpeed(speed).Trimmed(trim));
        var answer = new Answer($"Pump and system curves of line {duty.Line.Name}").Add(Point(pump, speed, trim));
        answer.Table("crossings", "Where the curves cross", pump.Crossings.Where(_ => pump.Performance.Curve is not null).Select(Field[] (point) =>
        [
            Field.Of("flow_m3_s", "Flow", point.Flow, duty.Units.Flow),
            Field.Of("pressure_pa", "Pressure", point.Pressure, duty.Units.Pressure),
            Field.Of("stable", "Stable", point.IsStable),
        ]));
        answer.Table("curves", "The curves", pump.Flows(10).Select(Field[] (flow) =>
        [
            Field.Of("flow_m3_s", "Flow", flow, duty.Units.Flow),
            Field.Of("system_pressure_pa", "Line needs", duty.PressureDrop(flow), duty.Units.Pressure),
            Field.Of("pump_pressure_pa", "Pump gives", pump.Pressure(flow), duty.Units.Pressure),
        ]));
        var changes = Speeds.Select(other => (Speed: other, Trim: trim))
            .Concat(Trims.Where(_ => rated.Curve is not null).Select(other => (Speed: speed, Trim: other)));
        answer.Table("changes", "At other speeds and trims", changes.Select(change =>
            Point(new(duty, rated.AtSpeed(change.Speed).Trimmed(change.Trim)), change.Speed, change.Trim)));

        answer.Warnings.AddRange([.. pump.Warnings(), .. DutyOptions.Warnings(duty.Medium, duty.Conditions)]);
        UsualTrims.Review(trim, "the trimming laws", answer.Warnings);
        if (parsed.GetValue(_plot) is { } path)
        {
            Sheet.Save(path, LineCharts.Of(pump));
        }

        return answer;
    }

    private static Field[] Point(PumpOnLine pump, double speed, double trim)
    {
        var (point, duty) = (pump.Point, pump.Duty);
        return
        [
            Field.Of("speed", "Speed", speed, Shown.Percent),
            Field.Of("trim", "Trim", pump.Performance.Curve is null ? null : trim, Shown.Percent),
            Field.Of("status", "Status", pump.Status),
            Field.Of("flow_m3_s", "Flow", point?.Flow, duty.Units.Flow),
            Field.Of("pressure_pa", "Pressure", point?.Pressure, duty.Units.Pressure),
            Field.Of("head_m", "Head", point?.Pressure / (duty.Density * Physics.Gravity), Shown.Metres),
            Field.Of("shaft_power_w", "Shaft power", pump.ShaftPower, Shown.Power),
            Field.Of("velocity_margin", "Margin to deposit", point is { Flow: var flow } ? duty.Profile(flow).Governing.Margin : null, Shown.Percent),
        ];
    }

    private PumpPerformance RatedPump(ParseResult parsed, LineDefinition line) => (_flow.In(parsed), line.Pump.Performance) switch
    {
        (0, _) => throw new BadInputException("--flow must be above zero to draw a curve."),
        ({ } flow, var pump) => pump with { Curve = null, Delivery = flow },
        (null, { Curve: null, Delivery: null }) => throw new BadInputException(
            $"The pump of line '{line.Name}' has neither a 'curve' nor a 'delivery'. Add one to the plant file, or give --flow."),
        (null, var pump) => pump,
    };
}
