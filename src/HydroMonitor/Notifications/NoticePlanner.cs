using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Storage.Local.Notifications;

namespace HydroMonitor.Notifications;

/// <summary>Follows the alarm journal, and queues what the routes call for. No scan waits for it, and no crash hides anything from it.</summary>
/// <param name="findOpen">An alarm as the engine has it now.</param>
internal sealed class NoticePlanner(AlarmJournal journal, Outbox outbox, Func<long, Alarm?> findOpen)
{
    private const int PageSize = 500;

    public static IEnumerable<string> DestinationsOf(IEnumerable<NotificationRoute> routes) =>
        routes.SelectMany(route => route.To).Select(destination => destination.Key).Distinct();

    public void Plan(IReadOnlyList<NotificationRoute> routes, DateTimeOffset now)
    {
        while (journal.ReadAfter(outbox.ReadThrough, PageSize) is [.., var last] page)
        {
            outbox.Atomically(() =>
            {
                foreach (var entry in page)
                {
                    Route(entry.Event, routes);
                }

                outbox.MarkRead(last.Sequence);
            });
        }

        if (outbox.EscalationsDue(now) is { Count: > 0 } due)
        {
            Escalate(due, now);
        }
    }

    private static NoticeEvent EventOf(AlarmChange change) => change switch
    {
        AlarmChange.Raised => NoticeEvent.Raised,
        AlarmChange.Escalated => NoticeEvent.Escalated,
        AlarmChange.Cleared => NoticeEvent.Cleared,
        _ => NoticeEvent.Resumed,
    };

    private void Route(AlarmEvent change, IReadOnlyList<NotificationRoute> routes)
    {
        var alarm = change.Alarm;
        if (alarm.State != AlarmState.Unacknowledged)
        {
            outbox.CancelEscalations(alarm.Id);
        }

        foreach (var destination in ToTellNow(change, [.. routes.Where(route => route.UnacknowledgedFor is null)]))
        {
            outbox.Add(new Notice(destination, EventOf(change.Change), change.Time, alarm));
        }

        foreach (var route in routes.Where(route => change.Annunciates && route.UnacknowledgedFor is not null && route.Takes(alarm)))
        {
            foreach (var destination in route.To)
            {
                outbox.Add(new Escalation(alarm.Id, destination.Key, route.UnacknowledgedFor!.Value, change.Time + route.UnacknowledgedFor.Value));
            }
        }
    }

    private IEnumerable<string> ToTellNow(AlarmEvent change, NotificationRoute[] routes)
    {
        var taking = routes.Where(route => route.Takes(change.Alarm));
        return change switch
        {
            { Annunciates: true } => DestinationsOf(taking),
            { Change: AlarmChange.Cleared, Alarm: { Annunciation: > 0, Hold: null } } => DestinationsOf(taking.Where(route => route.SendsCleared)),

            // The console lists a consequence under its cause. Someone who is not sent the cause must still hear of an urgent one.
            { Change: AlarmChange.Raised or AlarmChange.Escalated, Alarm: { State: AlarmState.SuppressedByDesign, Priority: >= Priority.High } } =>
                DestinationsOf(taking).Except(DestinationsOf(routes.Where(TakesCauseOf(change.Alarm)))),
            _ => [],
        };
    }

    private Func<NotificationRoute, bool> TakesCauseOf(Alarm consequence)
    {
        var calls = journal.ReadAlarm(consequence.CauseId!.Value).Select(entry => entry.Event).Where(change => change.Annunciates).ToList();
        return route => calls.Exists(call => route.Takes(call.Alarm));
    }

    // The engine has the last word, and fresher evidence than the journal.
    private void Escalate(IReadOnlyList<Escalation> due, DateTimeOffset now)
    {
        var notices = (
            from escalation in due.DistinctBy(escalation => (escalation.AlarmId, escalation.Destination))
            let alarm = findOpen(escalation.AlarmId)
            where alarm is { State: AlarmState.Unacknowledged }
            select new Notice(escalation.Destination, NoticeEvent.Unacknowledged, now, alarm)).ToList();
        outbox.Atomically(() =>
        {
            notices.ForEach(outbox.Add);
            due.ToList().ForEach(outbox.Remove);
        });
    }
}
