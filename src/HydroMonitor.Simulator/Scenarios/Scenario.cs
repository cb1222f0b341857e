using HydroMonitor.Simulator.Lines;
using static System.TimeSpan;

namespace HydroMonitor.Simulator.Scenarios;

/// <summary>Something that happens to one line, while the others go about their routine.</summary>
/// <param name="Line">The line that it happens to; null where it is none of them.</param>
/// <param name="Happen">Sets it going.</param>
internal sealed record Scenario(string Name, string? Line, string Story, Action<Simulation> Happen)
{
    /// <summary>How long the plant runs healthy first.</summary>
    public static TimeSpan Prelude { get; } = FromMinutes(3);

    public static IReadOnlyList<Scenario> All { get; } =
    [
        new("healthy", null, "Nothing goes wrong. Operators change speeds, flush lines and stop them.", _ => { }),
        new("plug", PasteLine.Name, "Paste builds up between PT102 and PT103 until the pump stalls.", Plug),
        new("armed-flush", PasteLine.Name, "The same build-up with protection armed: a flush saves the line.", Plug) { IsArmed = true },
        new("long-stop", PasteLine.Name, "The pump stops, and the paste gels in the line.", plant => plant.Paste.Controls.Run = false) { Speed = 120 },
        new("thick-batch", PasteLine.Name, "A denser, stiffer paste enters the line and travels down it.", ThickBatch),
        new("leak", PasteLine.Name, "A joint between PT102 and PT103 opens, and loses 8 % of the flow.",
            plant => plant.Paste.Stretches[1].Leak.MoveTo(0.08, FromMinutes(2))),
        new("drifting-tap", PasteLine.Name, "PT102 drifts 2.5 bar high.", plant => plant["PT102"].Drift.MoveTo(2.5, FromMinutes(10))),
        new("frozen-tap", PasteLine.Name, "PT103 sticks at its last reading.", plant => plant["PT103"].IsFrozen = true),
        new("worn-pump", PasteLine.Name, "A pump valve fails, and 30 % of the delivery is lost.",
            plant => plant.Paste.PumpWear.MoveTo(0.3, FromMinutes(10))),
        new("closing-valve", FuelLine.Name, "A valve at the outlet creeps shut.", plant => plant.Fuel.Backpressure.MoveTo(6.8e5, FromMinutes(10))),
        new("inlet-blocked", CoalLine.Name, "Debris gathers on the suction inlet.",
            plant => plant.Coal.Suction.InletBlockage.MoveTo(2.2, FromMinutes(10))),
        new("makeup-blocked", CoalLine.Name, "The make-up pipe silts up.", plant => plant.Coal.Suction.MakeupPipeBlockage.MoveTo(5, FromMinutes(10))),
        new("chamber-blocked", CoalLine.Name, "Coal packs the make-up chamber.", plant => plant.Coal.Suction.ChamberBlockage.MoveTo(4, FromMinutes(10))),
        new("low-sump", CoalLine.Name, "The sump's level falls until the pump cavitates.", plant => plant.Coal.Suction.Lift.MoveTo(5.1, FromMinutes(10))),
        new("slow-slurry", CoalLine.Name, "The pump is turned down until coal settles in the pipe.",
            plant => plant.Coal.Controls.SetPoint.MoveTo(0.77, FromMinutes(5))),
        new("loaded-stop", CoalLine.Name, "The pump trips with coal in the line.", plant => plant.Coal.Controls.Run = false),
        new("slow-air", AirLine.Name, "The blower is turned down until pellets drop out of the air.",
            plant => plant.Air.Controls.SetPoint.MoveTo(0.58, FromMinutes(5))),
        new("sour-fuel", FuelLine.Name, "Alkali dosing fails, and the fuel's pH falls to 6.", plant => plant.Fuel.Ph.MoveTo(6, FromMinutes(10))),
        new("hot-fuel", FuelLine.Name, "The tank heater sticks on, and the fuel warms to 40 °C.",
            plant => plant.Fuel.Temperature.MoveTo(40, FromMinutes(10))),
        new("cold-stop", FuelLine.Name, "The pump stops on a night of −15 °C.", ColdStop) { Speed = 240 },
        new("plc-outage", null, "The OPC UA server loses its PLC for 20 minutes.", Outage),
    ];

    /// <summary>How many times faster than life it is best watched.</summary>
    public double Speed { get; init; } = 30;

    /// <summary>The monitor may write to the PLC.</summary>
    public bool IsArmed { get; init; }

    public static Scenario Named(string name) => All.Single(scenario => scenario.Name == name);

    public void Begin(Simulation plant)
    {
        foreach (var line in plant.Lines.Where(line => line.Design.Name != Line))
        {
            plant.Operate(line);
        }

        plant.Time.After(Prelude, () => Happen(plant));
    }

    private static void Plug(Simulation plant) => plant.Paste.Stretches[1].Plug(borePerHour: 0.35);

    private static void ThickBatch(Simulation plant)
    {
        plant.Paste.Density.MoveTo(1830, FromMinutes(2));
        plant.Paste.Stiffness.MoveTo(1.15, FromMinutes(2));
    }

    private static void ColdStop(Simulation plant)
    {
        plant.Fuel.Ambient.MoveTo(-15);
        plant.Fuel.Controls.Run = false;
    }

    private static void Outage(Simulation plant)
    {
        plant.IsReachable = false;
        plant.Time.After(FromMinutes(20), () => plant.IsReachable = true);
    }
}
