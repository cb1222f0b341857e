using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Api.Alarms;

/// <summary>The JSON of <c>GET /api/v1/alarms</c> and of <c>replay --json</c>.</summary>
internal sealed record AlarmList(IReadOnlyList<AlarmView> Alarms)
{
    /// <summary>Keeps the order given, and lists each consequence under the alarm at the root of its chain of causes.</summary>
    public static AlarmList Of(IEnumerable<Alarm> alarms)
    {
        var all = alarms.ToList();
        var byId = all.ToDictionary(alarm => alarm.Id);
        var byRoot = all.ToLookup(alarm => RootOf(alarm, byId));
        return new([.. all.Where(alarm => byRoot.Contains(alarm.Id)).Select(root => AlarmView.Of(root, byRoot[root.Id].Where(alarm => alarm.Id != root.Id)))]);
    }

    /// <summary>What is shown before what is hidden; then by priority, unacknowledged first, newest first.</summary>
    public static AlarmList WorstFirst(IEnumerable<Alarm> alarms) =>
        Of(alarms.OrderByDescending(alarm => (alarm.IsShown, alarm.IsPresent, alarm.Priority, alarm.NeedsAcknowledgement, alarm.Id)));

    // One that a user has shelved or taken out of service stands alone, where it can be found again.
    private static long RootOf(Alarm alarm, Dictionary<long, Alarm> byId)
    {
        var root = alarm;
        for (var steps = 0; root is { Hold: null, CauseId: { } id } && byId.TryGetValue(id, out var cause); steps++)
        {
            if (steps == byId.Count)
            {
                return alarm.Id;
            }

            root = cause;
        }

        return root.Id;
    }
}
