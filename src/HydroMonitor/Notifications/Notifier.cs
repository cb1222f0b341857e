using HydroMonitor.Alarms;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Storage.Local.Notifications;
using HydroMonitor.Worker;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Notifications;

/// <summary>Each second, queues new notices, sets the couriers going, and tells the operator of those that cannot get through.</summary>
internal sealed partial class Notifier(
    AlarmJournal journal,
    Outbox outbox,
    LiveMonitor monitor,
    SystemAlarms systemAlarms,
    ServiceSettings settings,
    TimeProvider clock,
    ILogger<Notifier> log) : BackgroundService
{
    private const string Part = "notifications";

    private readonly NoticePlanner _planner = new(journal, outbox, id => monitor.Use(engine => engine.Alarms.Find(id)));
    private readonly Dictionary<string, Courier> _couriers = [];
    private Task _lastWord = Task.CompletedTask;
    private long _lastWordAbout;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), clock);
        try
        {
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                Work(stoppingToken);
            }
        }
        finally
        {
            await Task.WhenAll(_couriers.Values.Select(courier => courier.Round).Append(_lastWord))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Work(CancellationToken stopping)
    {
        try
        {
            WarnOfLostJournal(stopping);
            _planner.Plan(monitor.Plant.Notifications.Routes, settings.PlantClock.GetUtcNow());
            var backlogs = outbox.Backlogs();
            foreach (var backlog in backlogs)
            {
                CourierOf(backlog.Destination).Offer(backlog, stopping);
            }

            ReportHealth(backlogs);
        }
        catch (Exception error)
        {
            // Whatever has gone wrong here, monitoring goes on.
            systemAlarms.Raise(Part, Priority.Medium, new(
                $"Notifications cannot be queued, so none is sent. {error.Message}",
                error is SqliteException
                    ? "Free space on the data folder's disk. Until then, pass alarms on by other means."
                    : "Pass alarms on by other means."));
        }
    }

    private Courier CourierOf(string destination) =>
        _couriers.GetValueOrDefault(destination) ?? (_couriers[destination] = new(destination, outbox, () => monitor.Plant, clock, log));

    private void ReportHealth(IReadOnlyList<Backlog> backlogs)
    {
        var stuck = backlogs.Select(backlog => (backlog.Destination, backlog.Count, CourierOf(backlog.Destination).Problem))
            .Where(queue => queue.Problem is not null).ToList();
        if (stuck is [var first, .. var others])
        {
            systemAlarms.Raise(Part, Priority.Medium, new(
                $"Notifications do not reach {first.Destination}{(others.Count > 0 ? $" and {others.Count} more" : "")}; "
                + $"waiting: {stuck.Sum(queue => queue.Count)}. {first.Problem}",
                "Pass alarms on by other means. Check the server, and try 'hydromonitor notify test'."));
        }
        else if (backlogs.All(backlog => CourierOf(backlog.Destination).HasDelivered))
        {
            systemAlarms.Clear(Part);
        }
    }

    // With the journal unwritable nothing can be queued, and silence would pass for health. So that one alarm goes out from memory.
    private void WarnOfLostJournal(CancellationToken stopping)
    {
        var plant = monitor.Plant;
        if (monitor.Use(engine => engine.Alarms.FindPresent(AlarmRecorder.Trouble)) is not { IsShown: true } alarm || alarm.Id == _lastWordAbout)
        {
            return;
        }

        var keys = NoticePlanner.DestinationsOf(plant.Notifications.Routes.Where(route => route.UnacknowledgedFor is null && route.Takes(alarm)));
        (_lastWordAbout, _lastWord) = (alarm.Id, Task.WhenAll(keys.Select(SendAsync)));

        async Task SendAsync(string key)
        {
            var message = new Message(plant, [new(key, NoticeEvent.Raised, alarm.RaisedAt, alarm)]);
            try
            {
                await Delivery.Retries(clock, count: 10)
                    .ExecuteAsync(async token => await plant.Notifications.Find(key)!.SendAsync(message, token), stopping);
            }
            catch (OperationFailedException error)
            {
                LogUnwarned(key, error.Message);
            }
        }
    }

    [LoggerMessage(4205, LogLevel.Error, "{Destination} could not be told that the alarm journal has failed. {Problem}")]
    private partial void LogUnwarned(string destination, string problem);
}
