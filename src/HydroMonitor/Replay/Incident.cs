using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Replay;

/// <summary>An alarm in its own right, with the consequences that were suppressed under it.</summary>
/// <param name="Alarm">In its last state, with the priority and the evidence of its worst moment.</param>
internal sealed record Incident(Alarm Alarm, IReadOnlyList<Alarm> Consequences)
{
    /// <summary>
    /// In the order raised. An alarm that ever called for an operator stands alone, even if a cause was found for it later.
    /// </summary>
    public static IReadOnlyList<Incident> From(IReadOnlyList<AlarmEvent> events)
    {
        var history = new AlarmHistory();
        history.Add(events);
        var causes = events.GroupBy(change => change.Alarm.Id).ToDictionary(changes => changes.Key, CauseOf);

        long Root(long id)
        {
            HashSet<long> passed = [id];
            var root = id;
            while (causes[root] is { } cause && causes.ContainsKey(cause))
            {
                if (!passed.Add(root = cause))
                {
                    return id;
                }
            }

            return root;
        }

        var byRoot = history.Alarms.ToLookup(alarm => Root(alarm.Id));
        return [.. history.Alarms.Where(alarm => byRoot.Contains(alarm.Id))
            .Select(alarm => new Incident(alarm, [.. byRoot[alarm.Id].Where(other => other.Id != alarm.Id)]))];
    }

    // What counts is where each scan left it: within a scan, a consequence may be raised just ahead of its cause.
    private static long? CauseOf(IEnumerable<AlarmEvent> changes)
    {
        var settled = changes.GroupBy(change => change.Time, (_, ofScan) => ofScan.Last().Alarm).ToList();
        return settled.Exists(alarm => alarm.IsPresent && alarm.CauseId is null) ? null : settled[0].CauseId;
    }
}
