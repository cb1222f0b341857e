using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Plots;

namespace HydroMonitor.Commands.Calc;

/// <summary>The plots of <c>calc curve</c>. Without an operating point there are only the curves.</summary>
internal static class LineCharts
{
    public static IReadOnlyList<Chart> Of(PumpOnLine pump) => pump.Point is { } point && pump.Duty.Profile(point.Flow) is var profile
        ? [Curves(pump), GradeLine(pump.Duty, profile), VelocityProfile(pump.Duty, profile.Governing)]
        : [Curves(pump)];

    private static Chart Curves(PumpOnLine pump)
    {
        var (duty, flow, pressure) = (pump.Duty, pump.Duty.Units.Flow, pump.Duty.Units.Pressure);
        (double, double) At(double q, double? p) => (flow.FromSi(q), pressure.FromSi(p ?? double.NaN));

        // A settling slurry's loss jumps as it starts to move, so rest is left out.
        var chart = new Chart($"{duty.Line.Name}: system and pump", $"Flow, {flow.Symbol}", $"Pressure, {pressure.Symbol}").FromZero()
            .Line("Line needs", pump.Flows(200).Skip(1).Select(q => At(q, duty.PressureDrop(q))))
            .Line("Pump gives", pump.Flows(200).Select(q => At(q, pump.Pressure(q))))
            .Points("Operating point", pump.Crossings.Select(point => At(point.Flow, point.Pressure)));
        return duty.Line.Pump.MaxPressure is { } limit ? chart.Limit("Pump's limit", pressure.FromSi(limit)) : chart;
    }

    private static Chart GradeLine(Duty duty, RouteProfile profile)
    {
        List<(double Distance, double Height, double Pressure)> stations = [(0, 0, profile.PressureDrop)];
        foreach (var state in profile.Elements)
        {
            var (pipe, last) = (state.Element as Pipe, stations[^1]);
            stations.Add((last.Distance + (pipe?.Length ?? 0), last.Height + (pipe?.Rise ?? 0), state.Conditions.OutletPressure));
        }

        // A head of air would be kilometres tall, and would mean nothing as the air expands.
        var unit = duty.Units.Pressure;
        return duty.Medium is PneumaticMedium
            ? new Chart("Pressure along the line", "Distance from the blower, m", $"Pressure, {unit.Symbol}").FromZero()
                .Line("Pressure", stations.Select(at => (at.Distance, unit.FromSi(at.Pressure))))
            : new Chart("Hydraulic grade line", "Distance from the pump, m", "Height above the pump, m")
                .Line("Grade line", stations.Select(at => (at.Distance, at.Height + (at.Pressure / (duty.Density * Physics.Gravity)))))
                .Line("Pipe", stations.Select(at => (at.Distance, at.Height)));
    }

    private static Chart VelocityProfile(Duty duty, ElementState state)
    {
        var (bore, unit) = (state.Element.Diameter, duty.Units.Velocity);
        var curve = state.Loss.Regime == FlowRegime.Laminar ? (duty.Medium as ViscousMedium)?.CurveAt(state.Conditions) : null;
        var wallStress = curve is null ? 0 : RabinowitschMooney.WallStress(curve, 8 * state.Loss.Velocity / bore);
        (string Label, Func<double, double> At) profile = (curve, state.Loss.Regime) switch
        {
            (not null, _) => ("Laminar", share => RabinowitschMooney.Velocity(curve, wallStress, bore, share)),
            (_, FlowRegime.Laminar) => ("Laminar carrier", share => 2 * state.Loss.Velocity * (1 - (share * share))),
            _ => ("Turbulent, by the one-seventh power law", share => 60.0 / 49 * state.Loss.Velocity * Math.Pow(1 - share, 1.0 / 7)),
        };
        return new Chart($"Velocity across the {bore * 1000:0.#} mm pipe", "Distance from the axis, mm", $"Velocity, {unit.Symbol}").FromZero()
            .Line(profile.Label, Enumerable.Range(-100, 201).Select(i => (i * bore * 5, unit.FromSi(profile.At(Math.Abs(i) / 100.0)))))
            .Limit("Mean", unit.FromSi(state.Loss.Velocity));
    }
}
