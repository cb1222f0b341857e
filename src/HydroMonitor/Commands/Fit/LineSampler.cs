using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Commands.Fit;

/// <summary>Turns scans into a line's samples, believing no reading that the monitor would call missing or out of range.</summary>
internal sealed class LineSampler(PlantDefinition plant, LineDefinition line, IReadOnlyList<MeasuredSpan> spans)
{
    private readonly Dictionary<int, Sensor> _sensors = line.Tags.ToDictionary(tag => tag.Index, tag => new Sensor(tag, new Tempo(plant), freeze: null));

    public LineSample Sample(Scan scan)
    {
        double Read(TagDefinition? tag) => tag is null ? double.NaN : Believed(_sensors[tag.Index], scan.Readings[tag.Index]);

        var density = Read(line.Density) is > 0 and var measured ? measured : line.Medium.Model?.Density ?? double.NaN;
        return new(
            scan.Time,
            scan.Elapsed,
            Read(line.Pump.Running) == 0 ? 0 : Read(line.Flow),
            density,
            Read(line.Temperature),
            Read(line.Flushing) > 0,
            [.. spans.Select(span => span.WallStress(Read(span.Inlet) - (span.Outlet is null ? 0 : Read(span.Outlet)), density))]);
    }

    // The raw value, because the spike filter would take out the peak of a restart.
    private static double Believed(Sensor sensor, Reading reading)
    {
        sensor.Read(reading, tick: default, isLineMoving: false);
        return sensor.Health == InstrumentHealth.Good ? sensor.Raw : double.NaN;
    }
}
