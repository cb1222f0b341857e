using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Pneumatic;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Calc;

/// <summary><c>calc venturi</c>: the air flow that a Venturi meter's drop stands for.</summary>
internal sealed class VenturiCommand : AnswerCommand
{
    private static readonly ValidRange DropShares = new("Drop over absolute pressure", 0, 0.05, "%", 100);

    private readonly QuantityOption _drop = new("--drop", Dimension.Pressure, new(0, 1e7), "The meter's reading.") { Required = true };
    private readonly QuantityOption _bore = new("--bore", Dimension.Length, new(0.001, 10), "The pipe's diameter.") { Required = true };
    private readonly QuantityOption _throat =
        new("--throat", Dimension.Length, new(0.0001, 10), "The throat's diameter.") { Required = true };
    private readonly QuantityOption _pressure =
        new("--pressure", Dimension.Pressure, new(-1e5, 1e7), "The gauge pressure before the meter.", "0 kPa");
    private readonly QuantityOption _temperature =
        new("--temperature", Dimension.Temperature, new(-50, 400), "The air's temperature.", "20 degC");
    private readonly QuantityOption _coefficient = new("--discharge-coefficient", Dimension.None, new(0.1, 1), "The meter's own.", "0.98");

    public VenturiCommand()
        : base("venturi", "The air flow that a Venturi meter's drop stands for.") =>
        AddOptions(_drop, _bore, _throat, _pressure, _temperature, _coefficient);

    protected override Answer Calculate(ParseResult parsed)
    {
        var (drop, bore, throat) = (_drop.ValueIn(parsed), _bore.ValueIn(parsed), _throat.ValueIn(parsed));
        if (throat >= bore)
        {
            throw new BadInputException("--throat must be narrower than --bore.");
        }

        var pressure = Physics.Atmosphere + _pressure.ValueIn(parsed);
        var air = Air.At(_temperature.ValueIn(parsed)).CompressedTo(pressure);
        var velocity = air.VenturiVelocity(drop, throat / bore, _coefficient.ValueIn(parsed));
        var answer = new Answer("Venturi air meter").Add(
            Field.Of("velocity_m_s", "Velocity in the pipe", velocity, Shown.Named("m/s")),
            Field.Of("flow_m3_s", "Flow at 101.325 kPa and 20 degC", velocity * Physics.CircleArea(bore) * air.Density / Air.Standard.Density,
                Shown.Named("m3/h")));
        DropShares.Review(drop / pressure, "the meter's equation", answer.Warnings, "it leaves out the air's expansion, and reads high");
        return answer;
    }
}
