using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Commands.Fit;

/// <summary>One scan of a line, in SI. A value that is not good is NaN.</summary>
/// <param name="Flow">Zero while the pump is known to be stopped.</param>
/// <param name="WallStresses">Of each span.</param>
internal sealed record LineSample(
    DateTimeOffset Time, TimeSpan Elapsed, double Flow, double Density, double Temperature, bool IsFlushing, double[] WallStresses)
{
    public static LineSample Of(Scan scan, LineDefinition line, IReadOnlyList<MeasuredSpan> spans)
    {
        double Read(TagDefinition? tag) =>
            tag is not null && scan.Readings[tag.Index] is { Quality: Quality.Good } reading ? tag.Unit.ToSi(reading.Value) : double.NaN;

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
}
