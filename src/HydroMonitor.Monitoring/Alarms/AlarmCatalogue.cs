namespace HydroMonitor.Monitoring.Alarms;

/// <summary>Why a kind of alarm exists, in the terms of an ISA-18.2 rationalisation.</summary>
/// <param name="Consequence">What follows if nobody acts.</param>
/// <param name="TimeToRespond">Guidance for a typical line; the evidence gives the time that is really left, where it is known.</param>
internal sealed record AlarmGuidance(string Title, string Cause, string Consequence, string Action, TimeSpan TimeToRespond);

/// <summary>The guidance for every kind of alarm.</summary>
internal static class AlarmCatalogue
{
    public static AlarmGuidance Of(AlarmKind kind) => kind switch
    {
        AlarmKind.Plugging => new(
            "Plugging",
            "One stretch of the line resists the flow more than the rest: a build-up, a lump or a part-closed valve.",
            "Pressure climbs to the pump's limit, the flow stops, and the line has to be opened.",
            "Check the valves in that stretch. Thin the mix or flush while the line still flows; do not stop it full.",
            Minutes(10)),
        AlarmKind.Thickening => new(
            "Thickening",
            "The whole line resists more than it did: more solids or binder, finer feed, or a colder medium.",
            "The pump loses its margin, and the safe stop time shrinks.",
            "Check the mix's density and dosing, and add water within the recipe.",
            Minutes(30)),
        AlarmKind.Deposition => new(
            "Deposition",
            "The velocity is too low to keep the solids moving.",
            "A bed grows on the pipe's floor until it blocks the line.",
            "Raise the flow, or feed fewer solids.",
            Minutes(10)),
        AlarmKind.Leak => new(
            "Leak",
            "Less arrives than is sent, or the line resists less than it should: a burst, a worn wall or an open drain.",
            "Medium is spilled, and solids settle beyond the leak.",
            "Keep people clear, check drains and the route, and stop the pump if the leak is real.",
            Minutes(5)),
        AlarmKind.FlowLoss => new(
            "Loss of flow",
            "The pump runs but little moves: a starved suction, a shut valve, a failed drive or a blockage.",
            "Solids settle or set in the line, and the pump may overheat.",
            "Check the feed, the valves and the pump. Flush if the flow does not return.",
            Minutes(5)),
        AlarmKind.Overpressure => new(
            "Overpressure",
            "The pressure is near or above what the pump or the pipe is rated for.",
            "A pipe, a coupling or a rupture disc may burst.",
            "Slow the pump at once, keep people clear, and find the restriction.",
            Minutes(1)),
        AlarmKind.RestartRisk => new(
            "Restart risk",
            "The line stands full, and its contents are stiffening.",
            "The pump will not be able to move the line again.",
            "Restart or flush before the safe stop time runs out.",
            Minutes(10)),
        AlarmKind.Cavitation => new(
            "Cavitation",
            "The suction vacuum is near the pump's limit: a low sump, a dense mix or a choked inlet.",
            "The pump loses head and wears, and solids settle as the flow falls.",
            "Slow the pump, raise the sump's level, or let in more make-up water.",
            Minutes(5)),
        AlarmKind.SuctionInletBlocked => new(
            "Suction inlet blocked",
            "Debris or oversize solids are choking the suction inlet.",
            "The vacuum rises until the pump cavitates or loses its prime.",
            "Back-flush the inlet, or lift the device and clear it.",
            Minutes(15)),
        AlarmKind.SuctionMakeupPipeBlocked => new(
            "Make-up pipe blocked",
            "The pipe that brings make-up water to the suction device is fouled.",
            "The mix gets too dense for the line to carry.",
            "Flush the make-up pipe, and clear its intake.",
            Minutes(30)),
        AlarmKind.SuctionChamberBlocked => new(
            "Suction chamber blocked",
            "Solids have packed the suction device's mixing chamber.",
            "The device stops regulating the density, and may choke.",
            "Back-flush the chamber; lift and clean the device if that fails.",
            Minutes(30)),
        AlarmKind.MediumOutOfSpec => new(
            "Medium out of specification",
            "The medium has left the operating window that the plant file gives it.",
            "The product may be unfit for use, and the models are less sure of it.",
            "Check the preparation plant, and take a sample.",
            Minutes(60)),
        AlarmKind.Limit => new(
            "Limit passed",
            "A tag is beyond a limit that the plant file sets.",
            "Whatever the site set that limit to prevent.",
            "Follow the site's procedure for that tag.",
            Minutes(15)),
        AlarmKind.InstrumentFault => new(
            "Instrument fault",
            "A reading is bad, frozen, or at odds with its neighbours: a failed transmitter or a blocked tap.",
            "The checks that need this reading are blind.",
            "Have the instrument checked and its tap flushed.",
            Minutes(240)),
        AlarmKind.SourceLost => new(
            "Source lost",
            "A PLC or its OPC UA server does not answer, or refuses the connection.",
            "None of its lines is being watched or protected.",
            "Watch those lines from the control system, and have the network and the server checked.",
            Minutes(10)),
        AlarmKind.System => new(
            "System fault",
            "A part of HydroMonitor is in trouble, such as its disk, its history or its notifications.",
            "Records or messages may be late or lost.",
            "Pass the alarm's evidence to whoever looks after the service.",
            Minutes(240)),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    private static TimeSpan Minutes(int count) => TimeSpan.FromMinutes(count);
}
