using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.Worker;
using Npgsql;

namespace HydroMonitor.History;

/// <summary>
/// The one owner of the writing connection: it connects, claims the lines, drains the spool, and begins again after any failure.
/// </summary>
internal sealed partial class HistoryLink(
    HistoryDatabase database,
    Spool spool,
    AlarmJournal journal,
    LiveMonitor monitor,
    HistoryHealth health,
    TimeProvider clock,
    ILogger<HistoryLink> log)
    : IHostedService, IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(5);

    /// <summary>How long the start waits to hear a refusal, and the stop for the spool to empty.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource _firstAttempt = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _stopping = new();
    private readonly CancellationTokenSource _aborting = new(Timeout.InfiniteTimeSpan, clock);
    private Task _running = Task.CompletedTask;
    private PlantDefinition? _claimed;

    /// <exception cref="HistoryRefusedException">The schema is newer, or a line is another worker's.</exception>
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        var canRefuse = !database.IsNew;
        _running = Task.Run(RunAsync, CancellationToken.None);
        if (canRefuse)
        {
            await await Task.WhenAny(_firstAttempt.Task, Task.Delay(Patience, clock, cancellationToken));
        }
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await _stopping.CancelAsync();
        _aborting.CancelAfter(health.IsConnected ? Patience : TimeSpan.Zero);
        await _running;
    }

    public void Dispose()
    {
        _stopping.Cancel();
        _aborting.Cancel();
        _running.Wait();
    }

    private async Task RunAsync()
    {
        for (var wait = Pause / 4; !_stopping.IsCancellationRequested; wait = 2 * wait < LongestRetry ? 2 * wait : LongestRetry)
        {
            try
            {
                await using var connection = await database.PrepareAsync(_aborting.Token);
                await DrainAsync(connection, _aborting.Token);
            }
            catch (Exception) when (_aborting.IsCancellationRequested)
            {
                return;
            }
            catch (HistoryRefusedException refusal) when (!_firstAttempt.Task.IsCompleted)
            {
                _firstAttempt.SetException(refusal);
            }
            catch (Exception error)
            {
                _firstAttempt.TrySetResult();
                wait = health.IsConnected ? Pause / 4 : wait;
                health.Failed(error);
            }

            await RestAsync(wait * (1 - (Random.Shared.NextDouble() / 4)));
        }
    }

    private async Task DrainAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        // If this machine vanishes, the server must soon let go of its claims and of any open transaction.
        await connection.ExecuteAsync(
            """
            SET tcp_keepalives_idle = 15; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3;
            SET idle_in_transaction_session_timeout = '60s'
            """,
            [],
            cancellation);
        var drain = new SpoolDrain(connection, spool, journal);
        _claimed = null;
        while (true)
        {
            var isLast = _stopping.IsCancellationRequested;
            await ClaimAsync(connection, cancellation);
            var (rejected, isBehind) = await drain.StepAsync(cancellation);
            health.Wrote(rejected);
            if (!isBehind)
            {
                if (isLast)
                {
                    return;
                }

                // A line's rows cost the database less when several come together, which matters only on a large plant.
                await RestAsync(Pause * Math.Clamp(monitor.Plant.Lines.Count / 100, 1, 10));
            }
        }
    }

    private async Task ClaimAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var plant = monitor.Plant;
        if (!ReferenceEquals(plant, _claimed))
        {
            await LineClaims.ClaimAsync(connection, spool.Worker, plant.Site, [.. plant.Lines.Select(line => line.Name)], cancellation);
            _claimed = plant;
            if (_firstAttempt.TrySetResult())
            {
                LogConnected(connection.Database, connection.Host, connection.Port);
            }
        }
    }

    private async Task RestAsync(TimeSpan time) =>
        await Task.Delay(time, clock, _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    [LoggerMessage(3010, LogLevel.Information, "History goes to the database {Database} on {Host}:{Port}")]
    private partial void LogConnected(string database, string? host, int port);
}
