using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Suction;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Lines;

/// <summary>
/// A pump inlet buried under coal. Water comes to it through the layer, where it picks up the load, and past the layer through a
/// make-up pipe, a dosing gate and a chamber. Resistances are in Pa·s²/m⁶.
/// </summary>
internal sealed class SuctionDevice(int area, Timeline time, Random random)
{
    private const double UsualGate = 0.5;
    private const double GateSeconds = 30;
    private const double Depth = 4;

    // What the water that has come through the layer weighs, in kg/m³.
    private const double LoadedDensity = 1140;
    private const double SwingHertz = 0.031;

    private readonly double _layer = 3e6 * random.Factor(0.1);
    private readonly double _pipe = 5e5 * random.Factor(0.1);
    private readonly double _openGate = 1.4e5 * random.Factor(0.1);
    private readonly double _chamber = 6.5e5 * random.Factor(0.1);
    private readonly double _inletPerDensity = 430 * random.Factor(0.1);
    private readonly Wander _burial = new(random, 0.1, TimeSpan.FromMinutes(15));
    private double _makeupShare;
    private double _parallel;

    /// <summary>Factors on the three resistances; 1 is clean.</summary>
    public Ramp InletBlockage { get; } = new(time, 1);

    public Ramp MakeupPipeBlockage { get; } = new(time, 1);

    public Ramp ChamberBlockage { get; } = new(time, 1);

    /// <summary>The pump's height above the water in the sump, in m.</summary>
    public Ramp Lift { get; } = new(time, 1.5);

    public Register OpenGateRequest { get; } = new($"XY{area}03", isSwitch: true);

    /// <summary>The dosing gate's opening, from 0 to 1.</summary>
    public double Gate { get; private set; } = UsualGate;

    /// <summary>Of the mixture that the device makes.</summary>
    public double Density { get; private set; }

    public void Step(double seconds)
    {
        Gate = Math.Clamp(OpenGateRequest.IsOn ? 1 : UsualGate, Gate - (seconds / GateSeconds), Gate + (seconds / GateSeconds));

        // The layer slumps into the crater that the inlet digs, again and again.
        var layer = _layer * Math.Exp(_burial.Next(seconds) + (0.06 * Math.Sin(Math.Tau * SwingHertz * time.Now.TotalSeconds)));
        var pipe = (_pipe + (_openGate / (Gate * Gate))) * MakeupPipeBlockage.Value;
        var makeup = pipe + (_chamber * ChamberBlockage.Value);
        var throughLayer = Math.Sqrt(makeup) / (Math.Sqrt(makeup) + Math.Sqrt(layer));
        (_makeupShare, _parallel) = (pipe / makeup, layer * throughLayer * throughLayer);
        Density = double.Lerp(Physics.WaterDensity, LoadedDensity, throughLayer);
    }

    public SuctionDrops DropsAt(double flow, double density)
    {
        var layer = _parallel * flow * flow;
        return new(layer, layer * _makeupShare, _inletPerDensity * InletBlockage.Value * density * flow * flow);
    }

    /// <summary>At the pump, in Pa.</summary>
    public double VacuumAt(double flow, double density)
    {
        var drops = DropsAt(flow, density);
        return SuctionCircuit.Vacuum(density, Lift.Value, Math.Max(0, Depth - Lift.Value), lossHead: 0) + drops.Layer + drops.Inlet;
    }
}

/// <summary>Δp12, Δp13 and Δp24, in Pa.</summary>
internal readonly record struct SuctionDrops(double Layer, double Makeup, double Inlet);
