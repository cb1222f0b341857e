using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Calc;

/// <summary>A line with a modelled medium, under the conditions that a question states.</summary>
/// <param name="Conditions">At rest; <see cref="At"/> adds the flow.</param>
internal sealed record Duty(LineDefinition Line, IMedium Medium, FlowConditions Conditions, SiteUnits Units)
{
    public IReadOnlyList<RouteElement> Route => Line.Route.Elements.Any(element => element is Pipe)
        ? Line.Route.Elements
        : throw new BadInputException($"Line '{Line.Name}' has no pipe in its route, so there is nothing to calculate.");

    /// <summary>For air, that of the flow as it is stated.</summary>
    public double Density => Medium is LiquidMedium liquid ? liquid.DensityAt(Conditions) : Medium.Density;

    /// <summary>The solids' share of a liquid's volume; zero where it is not known.</summary>
    public double VolumeFraction => (Medium as LiquidMedium)?.Solids?.VolumeFraction(Density) ?? 0;

    public FlowConditions At(double flow) => Conditions with { Flow = flow };

    public RouteProfile Profile(double flow) => new(Medium, Route, At(flow));

    public double PressureDrop(double flow) => RouteWalker.Walk(Medium, Route, At(flow));

    /// <summary>In kg/s, where it is known.</summary>
    public double? SolidsRate(double flow) =>
        Medium is PneumaticMedium air ? air.SolidsRateAt(Conditions) : (Medium as LiquidMedium)?.Solids?.Throughput(Density, flow);

    /// <summary>The model's own warnings, and those of the line as a whole.</summary>
    public IEnumerable<string> Warnings(RouteProfile profile)
    {
        foreach (var warning in profile.Warnings())
        {
            yield return warning;
        }

        if (profile.PressureToCrest > Line.Pump.MaxPressure)
        {
            yield return $"The line needs {Units.Pressure.Format(profile.PressureToCrest)}, "
                + $"which is above the pump's max_pressure of {Units.Pressure.Format(Line.Pump.MaxPressure.Value)}.";
        }

        if (Medium is LiquidMedium && profile.Elements.Any(state => state.InletPressure < 0))
        {
            yield return "The line falls more steeply than its friction holds back, so it may run part full. "
                + $"The pump must then give {Units.Pressure.Format(profile.PressureToCrest)} to reach the crest.";
        }

        if (Medium is PneumaticMedium && SolidsRate(0) == 0)
        {
            yield return "No solids are fed, so this is the loss of air alone. Give --solids-rate.";
        }
    }
}
