using HydroMonitor.Worker;

namespace HydroMonitor.History;

/// <summary>With no history, nothing else would clear the alarms that it raised in an earlier run.</summary>
internal sealed class HistoryOff(SystemAlarms alarms) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Array.ForEach([HistoryHealth.OutagePart, HistoryHealth.RejectionPart, SpoolKeeper.Part], alarms.Clear);
        return Task.CompletedTask;
    }
}
