using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.History;

namespace HydroMonitor.Replay;

/// <param name="StoredRaisedAt">For an alarm that both have, when history has it raised.</param>
internal sealed record ComparedAlarm(
    string? Line, AlarmKind Kind, string? Location, Priority Priority, DateTimeOffset RaisedAt, DateTimeOffset? ClearedAt,
    string Evidence, DateTimeOffset? StoredRaisedAt);

/// <summary>
/// A rerun's alarms beside those in history. Two are the same alarm if they are about the same thing at overlapping times.
/// </summary>
internal sealed record AlarmComparison(
    IReadOnlyList<ComparedAlarm> Appeared, IReadOnlyList<ComparedAlarm> Vanished, IReadOnlyList<ComparedAlarm> Kept)
{
    public static AlarmComparison Of(IEnumerable<PastAlarm> stored, IEnumerable<Alarm> rerun)
    {
        // Alarms about the service itself do not come from the scans, so no rerun could raise them.
        var unmatched = stored.Where(alarm => !alarm.IsConsequence && alarm.Key.Kind is not (AlarmKind.System or AlarmKind.SourceLost))
            .ToList();
        List<ComparedAlarm> found = [];
        foreach (var alarm in rerun)
        {
            var twin = unmatched.Find(old =>
                old.Key == alarm.Key && !(old.ClearedAt < alarm.RaisedAt) && !(alarm.ClearedAt < old.RaisedAt));
            unmatched.Remove(twin!);
            found.Add(new(
                alarm.Key.Line,
                alarm.Key.Kind,
                alarm.Key.Location,
                alarm.Priority,
                alarm.RaisedAt,
                alarm.ClearedAt,
                alarm.Evidence.Text,
                twin?.RaisedAt));
        }

        return new(
            found.FindAll(alarm => alarm.StoredRaisedAt is null),
            [.. unmatched.Select(old => new ComparedAlarm(
                old.Key.Line, old.Key.Kind, old.Key.Location, old.Priority, old.RaisedAt, old.ClearedAt, old.Evidence, null))],
            found.FindAll(alarm => alarm.StoredRaisedAt is not null));
    }

    public IEnumerable<string> Describe()
    {
        static string Row(string verdict, ComparedAlarm alarm) =>
            $"  {verdict,-13}{Printable.Time(alarm.RaisedAt)}  {Timeline.Subject(new(alarm.Line, alarm.Kind, alarm.Location))}";
        static string Shift(double seconds) =>
            seconds == 0 ? "" : $", {Figure.Duration(Math.Abs(seconds))} {(seconds < 0 ? "earlier" : "later")}";
        return
        [
            $"Against the alarms in history: {Appeared.Count} would appear, {Vanished.Count} would vanish, {Kept.Count} would stay.",
            .. Appeared.Select(alarm => Row("would appear", alarm)),
            .. Vanished.Select(alarm => Row("would vanish", alarm)),
            .. Kept.Select(alarm => Row("would stay", alarm) + Shift((alarm.RaisedAt - alarm.StoredRaisedAt!.Value).TotalSeconds)),
        ];
    }
}
