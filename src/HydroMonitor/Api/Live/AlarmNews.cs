using HydroMonitor.Api.Alarms;
using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Api.Live;

/// <summary>How the open alarms differ from what a listener was last told.</summary>
/// <param name="Complete">The first of a connection: <paramref name="Changed"/> is every open alarm.</param>
/// <param name="Changed">Each stands alone; a consequence names its cause by <c>cause_id</c>.</param>
/// <param name="Closed">The ids of those that are back to normal.</param>
internal sealed record AlarmNews(bool Complete, IReadOnlyList<AlarmView> Changed, IReadOnlyList<long> Closed)
{
    /// <returns>Null where there is nothing to tell.</returns>
    public static AlarmNews? Between(Dictionary<long, Alarm>? told, Dictionary<long, Alarm> open)
    {
        // Alarms are immutable, so the same instance is the same alarm.
        var news = new AlarmNews(
            told is null,
            [.. open.Values.Where(alarm => !ReferenceEquals(alarm, told?.GetValueOrDefault(alarm.Id))).Select(AlarmView.Of)],
            [.. told?.Keys.Where(id => !open.ContainsKey(id)) ?? []]);
        return news is { Complete: false, Changed: [], Closed: [] } ? null : news;
    }
}
