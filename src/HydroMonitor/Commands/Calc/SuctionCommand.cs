using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Hydraulics.Suction;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Calc;

/// <summary><c>calc suction</c>: the design drops of a suction device, and the greatest vacuum at its pump.</summary>
internal sealed class SuctionCommand : AnswerCommand
{
    private static readonly ValidRange Velocities = new("Velocity", 0, 3, "m/s");

    private readonly DutyOptions _duty;
    private readonly QuantityOption _flow = DutyOptions.Flow("The flow; by default the pump's fixed delivery.");
    private readonly QuantityOption _layer = new("--layer", Dimension.Length, new(0.01, 100), "The depth of solids over the mouth.", "1 m");
    private readonly QuantityOption _lift =
        new("--lift", Dimension.Length, new(-100, 100), "The pump's height above the water level.", "0 m");
    private readonly QuantityOption _submergence =
        new("--submergence", Dimension.Length, new(0, 100), "The mouth's depth below the water level.", "2 m");
    private readonly QuantityOption _ramp = new("--ramp", Dimension.Time, new(0.01, 86_400), "The time in which a start reaches the flow.");

    public SuctionCommand()
        : base("suction", "The design drops of a suction device, and the greatest vacuum at the pump.")
    {
        AddOptions(_flow, _layer, _lift, _submergence, _ramp);
        _duty = new(this);
    }

    protected override Answer Calculate(ParseResult parsed)
    {
        var duty = _duty.Read(parsed);
        if (duty is not { Medium: LiquidMedium, Line.Suction: { Diameter: { } bore } suction })
        {
            throw new BadInputException($"Line '{duty.Line.Name}' needs a liquid medium, and a 'suction' with a 'diameter'.");
        }

        var (flow, density, limit) = (DutyOptions.FlowOrDelivery(_flow, parsed, duty.Line), duty.Density, duty.Line.Pump.MaxVacuum);
        var (layer, lift, submergence) = (_layer.ValueIn(parsed), _lift.ValueIn(parsed), _submergence.ValueIn(parsed));
        var drops = DesignDrops.Of(bore, flow, density, layer);
        var friction = suction.Length is { } length ? duty.Medium.Loss(new Pipe(length, bore), duty.At(flow)).Friction : (double?)null;
        double? inertia = (_ramp.In(parsed), suction.Length) switch
        {
            (null, _) => null,
            ({ } ramp, { } column) => SuctionCircuit.InertialDrop(density, column, bore, flow / ramp),
            _ => throw new BadInputException($"--ramp needs the 'length' of the suction of line '{duty.Line.Name}'."),
        };
        var lossHead = (drops.Layer + drops.Inlet + (friction ?? 0)) / (density * Physics.Gravity);
        var vacuum = SuctionCircuit.Vacuum(density, lift, submergence, lossHead, inertia ?? 0);
        var (velocity, unit) = (flow / Physics.CircleArea(bore), Shown.Kilopascals);

        var answer = new Answer($"Suction of line {duty.Line.Name}").Add(
            Field.Of("flow_m3_s", "Flow", flow, duty.Units.Flow),
            Field.Of("velocity_m_s", "Velocity", velocity, duty.Units.Velocity),
            Field.Of("makeup_flow_m3_s", "Make-up flow, gate open", drops.MakeupFlow, duty.Units.Flow),
            Field.Of("layer_drop_pa", $"Across {layer:0.##} m of layer", drops.Layer, unit),
            Field.Of("inlet_drop_pa", "Through the inlet", drops.Inlet, unit),
            Field.Of("pipe_friction_pa", "Along the suction pipe", friction, unit),
            Field.Of("static_head_pa", $"Lift of {lift:0.##} m, mouth {submergence:0.##} m deep", SuctionCircuit.Vacuum(density, lift, submergence, 0), unit),
            Field.Of("inertial_drop_pa", "To accelerate the column", inertia, unit),
            Field.Of("vacuum_pa", "Greatest vacuum", vacuum, unit),
            Field.Of("max_vacuum_pa", "Pump's limit", limit, unit));
        Velocities.Review(velocity, "Morgunov's design resistances", answer.Warnings, "the inlet alone would take more than an atmosphere");
        if (vacuum > (limit ?? Physics.Atmosphere))
        {
            answer.Warnings.Add($"A vacuum of {unit.Format(vacuum)} is beyond {(limit is null ? "what the atmosphere can give" : "the pump's max_vacuum")}: "
                + "the pump would cavitate.");
        }

        return answer;
    }
}
