using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Api.Lines;

/// <summary>A line at a glance.</summary>
/// <param name="Signals">In SI. A signal that the line's instruments do not allow is absent; one that is unknown just now is null.</param>
/// <param name="SafeStopUnlimited">The line can stand for ever and still start; <c>safe_stop_s</c> is then null.</param>
/// <param name="FaultyInstruments">The tags that are not reading well.</param>
internal sealed record LineSummary(
    string Name,
    string Medium,
    LineMode State,
    CalibrationState Calibration,
    double? LearningProgress,
    IReadOnlyDictionary<string, double?> Signals,
    bool SafeStopUnlimited,
    IReadOnlyList<string> FaultyInstruments,
    LineUnits Units)
{
    public static LineSummary Of(LineMonitor line, LineStatus status, DisplayUnits display)
    {
        Dictionary<string, double?> signals = new(line.Signals.Count);
        for (var i = 0; i < line.Signals.Count; i++)
        {
            signals[line.Signals[i].Name] = line.SignalValues[i].OrNull();
        }

        return new(
            line.Definition.Name,
            line.Definition.Medium.Name,
            status.Mode,
            status.Calibration,
            status.LearningProgress,
            signals,
            double.IsPositiveInfinity(line.Signal(SignalNames.SafeStop)),
            [.. status.Instruments.Where(instrument => instrument.Health != InstrumentHealth.Good).Select(instrument => instrument.Tag.Name)],
            LineUnits.Of(line.Definition, display));
    }
}
