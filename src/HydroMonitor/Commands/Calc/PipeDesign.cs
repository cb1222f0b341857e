using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Pumps;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Commands.Calc;

/// <summary>A line's route in one bore, at one load, and what it costs to run.</summary>
/// <param name="duty">Its conditions hold the flow.</param>
internal sealed class PipeDesign(Duty duty, double bore, double efficiency)
{
    private const double JoulesInKilowattHour = 3.6e6;

    private readonly RouteProfile _profile = new(duty.Medium, PipeSizing.WithBore(duty.Route, bore), duty.Conditions);

    public double Bore => bore;

    /// <summary>Dry solids by mass.</summary>
    public double Concentration => duty.Medium switch
    {
        CoalWaterMedium fuel => fuel.ConcentrationAt(duty.Conditions),
        LiquidMedium => Throughput / (duty.Density * Flow),
        _ => Throughput / (Throughput + (duty.Density * Flow)),
    };

    public double ShaftPower =>
        new PumpPerformance(Efficiency: efficiency).ShaftPower(Math.Max(0, _profile.PressureToCrest) * Flow, duty.VolumeFraction)!.Value;

    public bool Deposits => _profile.Governing.Margin < 0;

    /// <summary>Why the design would not work; null if it would.</summary>
    public string? Fault => Deposits ? "deposits" : _profile.PressureToCrest > duty.Line.Pump.MaxPressure ? "overpressure" : null;

    private double Flow => duty.Conditions.Flow;

    private double Throughput => duty.SolidsRate(Flow)!.Value;

    public IEnumerable<string> Warnings() => duty.Warnings(_profile);

    /// <param name="price">Of a kWh.</param>
    public Field[] Fields(double? price)
    {
        var kilowattHoursPerTonne = ShaftPower / Throughput * 1000 / JoulesInKilowattHour;
        var kilometres = duty.Route.OfType<Pipe>().Sum(pipe => pipe.Length) / 1000;
        var heat = (duty.Medium as CoalWaterMedium)?.HeatingValueAt(duty.Conditions) * duty.Density * Flow;
        var head = duty.Medium is LiquidMedium ? _profile.PressureToCrest / (duty.Density * Physics.Gravity) : double.NaN;
        return
        [
            Field.Of("concentration", "Solids", Concentration, Shown.Percent),
            Field.Of("flow_m3_s", "Flow", Flow, duty.Units.Flow),
            Field.Of("bore_m", "Bore", bore, Shown.Millimetres),
            Field.Of("velocity_m_s", "Velocity", _profile.Governing.Loss.Velocity, duty.Units.Velocity),
            Field.Of("velocity_margin", "Margin", _profile.Governing.Margin, Shown.Percent),
            Field.Of("pressure_pa", "Pressure", _profile.PressureToCrest, duty.Units.Pressure),
            Field.Of("head_m", "Head", head, Shown.Metres),
            Field.Of("shaft_power_w", "Power", ShaftPower, Shown.Power),
            Field.Of("energy_kwh_t_km", "Energy", kilowattHoursPerTonne / kilometres, Shown.Other("kWh/(t km)")),
            Field.Of("cost_per_tonne", "Cost", kilowattHoursPerTonne * price, Shown.Other("per t")),
            Field.Of("heat_kwh_per_kwh", "Heat", heat / ShaftPower, Shown.Other("kWh/kWh")),
            Field.Of("fault", "Fault", Fault),
        ];
    }
}
