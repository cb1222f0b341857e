using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Alarms;

namespace HydroMonitor.Api.Alarms;

/// <summary>An alarm as the API, replay and webhooks give it.</summary>
internal sealed record AlarmView(
    long Id,
    string? Line,
    AlarmKind Kind,
    string? Location,
    Priority Priority,
    AlarmState State,
    DateTimeOffset RaisedAt,
    DateTimeOffset? ClearedAt,
    string Evidence,
    string Action,
    IReadOnlyDictionary<string, double> Figures,
    Priority PeakPriority,
    int Annunciation,
    string? AcknowledgedBy,
    DateTimeOffset? AcknowledgedAt,
    HoldView? Hold,
    long? CauseId,
    IReadOnlyList<AlarmView> Consequences)
{
    public static AlarmView Of(Alarm alarm) => Of(alarm, []);

    public static AlarmView Of(Alarm alarm, IEnumerable<Alarm> consequences) => new(
        alarm.Id,
        alarm.Key.Line,
        alarm.Key.Kind,
        alarm.Key.Location,
        alarm.Priority,
        alarm.State,
        alarm.RaisedAt,
        alarm.ClearedAt,
        alarm.Evidence.Text,
        alarm.Evidence.Action,
        alarm.Evidence.Figures.Where(figure => double.IsFinite(figure.Value)).ToDictionary(),
        alarm.PeakPriority,
        alarm.Annunciation,
        alarm.Acknowledgement?.User,
        alarm.Acknowledgement?.Time,
        alarm.Hold is { } hold ? new(hold.User, hold.Reason, hold.Since, hold.Until) : null,
        alarm.CauseId,
        [.. consequences.Select(Of)]);
}

internal sealed record HoldView(string User, string Reason, DateTimeOffset Since, DateTimeOffset? Until);

/// <summary>A line of the journal.</summary>
internal sealed record AlarmEventView(
    long Sequence,
    DateTimeOffset Time,
    AlarmChange Change,
    long AlarmId,
    string? Line,
    AlarmKind Kind,
    string? Location,
    Priority Priority,
    AlarmState State,
    string? User,
    string? Reason,
    string Evidence)
{
    public static AlarmEventView Of(JournalEntry entry)
    {
        var (time, change, alarm, user, reason) = entry.Event;
        var (line, kind, location) = alarm.Key;
        return new(entry.Sequence, time, change, alarm.Id, line, kind, location, alarm.Priority, alarm.State, user, reason, alarm.Evidence.Text);
    }
}
