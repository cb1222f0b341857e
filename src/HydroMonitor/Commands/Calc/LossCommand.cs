using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Commands.Calc;

/// <summary><c>calc loss</c>: the pressure that a flow needs, element by element.</summary>
internal sealed class LossCommand : AnswerCommand
{
    private readonly DutyOptions _duty;
    private readonly QuantityOption _flow =
        DutyOptions.Flow("The flow; by default the pump's fixed delivery. Air is stated at 101.325 kPa and 20 degC.");
    private readonly MethodOptions _methods;

    public LossCommand()
        : base("loss", "The pressure loss of each element, the regime, and the margin to deposition.")
    {
        Add(_flow);
        (_duty, _methods) = (new(this), new(this));
    }

    protected override Answer Calculate(ParseResult parsed)
    {
        var duty = _duty.Read(parsed);
        var (flow, units) = (DutyOptions.FlowOrDelivery(_flow, parsed, duty.Line), duty.Units);
        var (method, medium) = _methods.Chosen(parsed, duty, flow);
        var profile = new RouteProfile(medium, duty.Route, duty.At(flow));
        var answer = new Answer($"Loss in line {duty.Line.Name}").Add(
            Field.Of("flow_m3_s", "Flow", flow, units.Flow),
            Field.Of("solids_rate_kg_s", "Solids", duty.SolidsRate(flow), units.SolidsRate),
            Field.Of("method", "Method", method),
            Field.Of("pressure_drop_pa", "Pressure drop", profile.PressureDrop, units.Pressure),
            Field.Of("friction_pa", "  of it friction", profile.Elements.Sum(state => state.Loss.Friction), units.Pressure),
            Field.Of("static_head_pa", "  of it static head", profile.Elements.Sum(state => state.Loss.StaticHead), units.Pressure));
        answer.Add(Motion(profile.Governing, duty))
            .Add(Field.Of("critical_velocity_method", "Critical velocity by", CriticalMethod(duty.Medium)));
        answer.Table("elements", "From the pump to the outlet", profile.Elements.Select(Field[] (state) =>
        [
            Field.Of("element", "Element", Describe(state.Element)),
            Field.Of("inlet_pressure_pa", "Inlet", state.InletPressure, units.Pressure),
            Field.Of("friction_pa", "Friction", state.Loss.Friction, units.Pressure),
            Field.Of("static_head_pa", "Static", state.Loss.StaticHead, units.Pressure),
            .. Motion(state, duty),
        ]));
        answer.Warnings.AddRange([.. duty.Warnings(profile), .. DutyOptions.Warnings(duty.Medium, duty.Conditions)]);
        _methods.Compare(parsed, duty, flow, answer);
        return answer;
    }

    private static Field[] Motion(ElementState state, Duty duty) =>
    [
        Field.Of("velocity_m_s", "Velocity", state.Loss.Velocity, duty.Units.Velocity),
        Field.Of("regime", "Regime", state.Loss.Regime.Name()),
        Field.Of("plug_radius_m", "Plug radius", PlugRadius(state, duty.Medium), Shown.Millimetres),
        Field.Of("critical_velocity_m_s", duty.Medium is PneumaticMedium ? "Saltation" : "Deposits at", state.CriticalVelocity, duty.Units.Velocity),
        Field.Of("velocity_margin", "Margin", state.Margin, Shown.Percent),
    ];

    // Turbulence breaks the plug up. Coal-water fuel's curve starts below the yield stress of its Bingham equivalent.
    private static double? PlugRadius(ElementState state, IMedium medium)
    {
        var yield = medium is ViscousMedium viscous ? viscous.CurveAt(state.Conditions).YieldStress : 0;
        return yield > 0 && state.Loss.Regime != FlowRegime.Turbulent && state.WallStress is { } wall
            ? Math.Min(1, yield / wall) * state.Element.Diameter / 2
            : null;
    }

    private static string? CriticalMethod(IMedium medium) => medium switch
    {
        PneumaticMedium air => air.CriticalVelocityMethod,
        SettlingMedium slurry => slurry.IsFine ? "Kapustin" : "Wilson",
        _ => null,
    };

    private static string Describe(RouteElement element) => element switch
    {
        Pipe pipe => $"pipe {pipe.Length:0.##} m x {pipe.Diameter * 1000:0.#} mm",
        Bend bend => $"bend {double.RadiansToDegrees(bend.Angle):0.#} deg",
        _ => "valve",
    };
}
