using System.Runtime.InteropServices;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Recordings.Series;

/// <summary>One recorded value of a tag, at a time in UTC.</summary>
/// <param name="IsInterruption">Nothing was recorded: it only marks that the logger stopped.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Sample(long Ticks, double Value, Quality Quality, bool IsInterruption = false)
{
    public static Sample Bad(long ticks) => new(ticks, double.NaN, Quality.Bad);
}
