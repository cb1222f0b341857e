using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Suction;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Measures;

/// <summary>The vacuum at the pump in Pa, less the part that only accelerates the column and so passes by itself.</summary>
internal sealed class SuctionVacuum(LineDefinition line, Sensor pressure, Tempo tempo)
{
    private readonly Smoother _vacuum = new(tempo.Of(10, leastScans: 3));

    public double Value => _vacuum.Settled;

    public void Update(Feed feed, Operation operation, double step)
    {
        var inertia = line.Suction is { Length: { } length, Diameter: { } diameter } && feed.HasFlowmeter && operation.FlowChange > 0
            ? SuctionCircuit.InertialDrop(feed.Density.OrNull() ?? Physics.WaterDensity, length, diameter, operation.FlowChange)
            : 0;
        _vacuum.Add(-pressure.Value - inertia, step);
    }
}
