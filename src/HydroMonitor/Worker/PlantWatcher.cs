using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Worker;

/// <summary>Puts a changed plant file in force, and refuses one with mistakes.</summary>
/// <remarks>It polls, because change notifications miss files that are mounted into a container, replaced by a link or on a share.</remarks>
internal sealed partial class PlantWatcher(ServiceSettings settings, ScanLoop scans, SystemAlarms alarms, TimeProvider clock, ILogger<PlantWatcher> log)
    : BackgroundService
{
    private const string Part = "plant-file";
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private string _inForce = settings.Plant.Text;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        alarms.Clear(Part);
        if (settings.PlantPath is not { } path)
        {
            return;
        }

        using var timer = new PeriodicTimer(Period, clock);
        (DateTime, long)? seen = null, judged = null;
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // A file that is still being written could be valid and yet lack its last lines.
            var stamp = StampOf(path);
            if (stamp == seen && stamp != judged)
            {
                judged = stamp;
                Judge(path);
            }

            seen = stamp;
        }
    }

    private static (DateTime Written, long Length) StampOf(string path)
    {
        try
        {
            var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path);
            return (file.LastWriteTimeUtc, file.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }

    private void Judge(string path)
    {
        try
        {
            var text = PlantReader.ReadText(path);
            if (text != _inForce)
            {
                scans.Apply(PlantReader.Parse(text, path, warning => LogWarning(warning.In(path))));
                _inForce = text;
                LogApplied(path);
            }

            alarms.Clear(Part);
        }
        catch (BadInputException refusal)
        {
            var mistakes = refusal.Message.Split(Environment.NewLine);
            Array.ForEach(mistakes, LogRefused);
            alarms.Raise(Part, Priority.Medium, new(
                "The changed plant file was refused, and the old one stays in force. "
                    + $"{mistakes[0]}{(mistakes.Length > 1 ? $" (and {mistakes.Length - 1} more)" : "")}",
                "Mend the file before the service is next started; 'hydromonitor check' lists every mistake."));
        }
    }

    [LoggerMessage(1003, LogLevel.Information, "The changed plant file {Path} is in force")]
    private partial void LogApplied(string path);

    [LoggerMessage(1004, LogLevel.Error, "The changed plant file is refused: {Mistake}")]
    private partial void LogRefused(string mistake);

    [LoggerMessage(1005, LogLevel.Warning, "{Warning}")]
    private partial void LogWarning(string warning);
}
