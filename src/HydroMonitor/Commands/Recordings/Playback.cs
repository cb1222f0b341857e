using System.CommandLine;
using HydroMonitor.Files.Recordings;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Commands.Recordings;

/// <summary>Plays a recording for a command: with progress, and until the user interrupts.</summary>
internal static class Playback
{
    private const int ScansBetweenReports = 256;

    public static IEnumerable<Scan> Play(this ParseResult parsed, Recording recording, string label, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(parsed.Error(), label);
        var count = 0L;
        foreach (var scan in recording.Scans())
        {
            if (count++ % ScansBetweenReports == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                progress.Show((scan.Time - recording.From) / (recording.To - recording.From));
            }

            yield return scan;
        }
    }
}
