using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Calc;

/// <summary><c>calc restart</c>: whether the pump can start the line again after a stop.</summary>
internal sealed class RestartCommand : AnswerCommand
{
    private static readonly double[] TimeConstants = [0, 0.125, 0.25, 0.5, 1, 2, 4];

    private readonly DutyOptions _duty;
    private readonly QuantityOption _flow = DutyOptions.Flow("The flow to regain, or to flush at; by default the pump's fixed delivery.");
    private readonly QuantityOption _stopped =
        new("--stopped", Dimension.Time, new(0, 3650 * 86_400.0), "How long the line has stood.") { Required = true };

    public RestartCommand()
        : base("restart", "The pressure that starts a stopped line, and how long it may stand.")
    {
        AddOptions(_stopped, _flow);
        _duty = new(this);
    }

    protected override Answer Calculate(ParseResult parsed)
    {
        var duty = _duty.Read(parsed);
        if (duty.Medium is not LiquidMedium)
        {
            throw new BadInputException(
                $"Line '{duty.Line.Name}' is pneumatic. No model here restarts a plug of dry solids: blow the line clear before a stop.");
        }

        var (rest, gel, limit) = (TimeSpan.FromSeconds(_stopped.ValueIn(parsed)), duty.Line.Medium.Gel, duty.Line.Pump.MaxPressure);
        var (flow, yieldStress) = (_flow.In(parsed) ?? duty.Line.Pump.Performance.Delivery, duty.Medium.YieldStress(duty.Conditions));
        RestartTerm[] terms = [.. duty.Route.Select(element => RestartTerm.Of(element, yieldStress, duty.Density))];
        var (factor, unit) = (gel.FactorAfter(rest), duty.Units.Pressure);
        var required = BreakAway.Pressure(terms, factor);
        var gelled = duty.Medium is ViscousMedium paste && yieldStress > 0 && factor > 1 ? new GelledMedium(paste, factor) : duty.Medium;
        var regained = new RouteProfile(gelled, duty.Route, duty.At(flow ?? 0));
        var safeStop = limit is { } most ? BreakAway.SafeStopTime(terms, gel, most) : null;
        var isGelTheRisk = duty.Medium is not SettlingMedium;

        var answer = new Answer($"Restart of line {duty.Line.Name}").Add(
            Field.Of("stopped_s", "Stopped for", rest.TotalSeconds, Shown.Hours),
            Field.Of("gel_factor", "Gel factor", factor),
            Field.Of("yield_stress_pa", "Yield stress by then", yieldStress * factor, Shown.Stress),
            Field.Of("required_pressure_pa", "Break-away pressure", required, unit),
            Field.Of("flow_m3_s", "Flow to regain", flow, duty.Units.Flow),
            Field.Of(
                "regain_pressure_pa", "Pressure to regain it", flow is null ? null : Math.Max(required, regained.PressureToCrest), unit),
            Field.Of("max_pressure_pa", "Pump's limit", limit, unit),
            Field.Of("can_restart", "Can restart", limit is not null && isGelTheRisk ? required <= limit : null),
            Field.Of("safe_stop_s", "Safe stop time", safeStop?.TotalSeconds, Shown.Hours)
                .Or(limit is not null && isGelTheRisk ? "unlimited" : null));
        answer.Table("stops", "As the gel builds", TimeConstants.Where(_ => gel.UltimateFactor > 1).Select(Field[] (multiple) =>
        [
            Field.Of("stopped_s", "Stopped for", multiple * gel.TimeConstant.TotalSeconds, Shown.Hours),
            Field.Of("required_pressure_pa", "Break-away", BreakAway.Pressure(terms, gel.FactorAfter(multiple * gel.TimeConstant)), unit),
        ]));
        AddLoad(answer, duty, flow);
        answer.Warnings.AddRange(
            [.. Gaps(duty, yieldStress), .. duty.Warnings(regained), .. DutyOptions.Warnings(duty.Medium, duty.Conditions)]);
        return answer;
    }

    private static void AddLoad(Answer answer, Duty duty, double? flow)
    {
        // A throughput over one second is the mass in that volume.
        var volume = duty.Route.OfType<Pipe>().Sum(pipe => pipe.Length * pipe.Area);
        answer.Add(
            Field.Of("solids_in_line_kg", "Solids in the line", duty.SolidsRate(volume), Shown.Other("t", 1000)),
            Field.Of("flush_time_s", "Time to flush it once", volume / flow, Shown.Minutes).Or(flow is null ? "give --flow" : null));
    }

    private static IEnumerable<string> Gaps(Duty duty, double yieldStress)
    {
        if (duty.Medium is SettlingMedium)
        {
            yield return "A settling slurry has no gel, and the pressure here is its lift alone. Its risk is a stop while loaded, "
                + "when the solids form a bed or slide into the low points: flush the line first.";
        }
        else if (yieldStress > 0 && duty.Line.Medium.Gel.UltimateFactor <= 1)
        {
            yield return $"Medium '{duty.Line.Medium.Name}' has no 'gel', so it is taken not to stiffen at rest. Most pastes do.";
        }

        if (duty.Line.Pump.MaxPressure is null)
        {
            yield return "The pump has no 'max_pressure', so the safe stop time is not known.";
        }
    }
}
