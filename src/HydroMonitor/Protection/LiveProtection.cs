using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Worker;
using HydroMonitor.Worker.Sources;

namespace HydroMonitor.Protection;

/// <summary>Owns the running protector: scans, the PLCs' answers and people's resets take turns on it.</summary>
internal sealed class LiveProtection(Protector protector, ProtectionRecorder recorder, OutputWriter writer, ServiceSettings settings)
    : IEngineObserver, IHostedService
{
    private readonly Lock _turn = new();

    public void OnScan(Engine engine, Scan scan)
    {
        lock (_turn)
        {
            var writes = protector.Evaluate(engine, scan);

            // A latch is on disk before its output moves, so no crash can leave an output tripped that a restart would release.
            recorder.Record(protector.TakeEvents());
            foreach (var write in writes)
            {
                writer.Send(write, Complete);
            }
        }
    }

    /// <exception cref="ResetRefusedException">The trip is not latched, or its finding stands.</exception>
    public void Reset(long tripId, ResetRequest request, AlarmManager alarms)
    {
        lock (_turn)
        {
            protector.Reset(tripId, request, alarms, settings.PlantClock.GetUtcNow());
            recorder.Record(protector.TakeEvents());
        }
    }

    public LineProtectionStatus[] Status(string? line)
    {
        lock (_turn)
        {
            return protector.Status(line);
        }
    }

    public HashSet<string> TrippedLines()
    {
        lock (_turn)
        {
            return protector.TrippedLines();
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Scanning has stopped by now. The last writes are answered, and so journaled, before the journal closes.</summary>
    public async Task StopAsync(CancellationToken cancellationToken) =>
        await writer.Idle.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private void Complete(OutputWrite write, WriteOutcome outcome)
    {
        lock (_turn)
        {
            protector.Complete(write, outcome.ReadBack, outcome.Problem, settings.PlantClock.GetUtcNow());
            recorder.Record(protector.TakeEvents());
        }
    }
}
