using System.Text.Json.Serialization;
using HydroMonitor.Api.Alarms;
using HydroMonitor.Files.Recordings;

namespace HydroMonitor.Replay;

/// <summary>What <c>replay --json</c> prints.</summary>
internal sealed record ReplayResult(IReadOnlyList<AlarmView> Alarms, DateTimeOffset From, DateTimeOffset To, long Scans)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RowCounts? Rows { get; init; }

    /// <summary>For a rerun of history.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AlarmComparison? Changes { get; init; }

    public static ReplayResult Of(Replayer replay) =>
        new(
            [.. Incident.From(replay.Events).Select(incident => AlarmView.Of(incident.Alarm, incident.Consequences))],
            replay.From,
            replay.To,
            replay.Scans);
}

/// <summary>What became of a recording's rows, over all of its files.</summary>
internal sealed record RowCounts(long Read, long Skipped, long Bad, long BadValues)
{
    public static RowCounts Of(Recording recording) => new(
        recording.Files.Sum(file => file.RowsRead),
        recording.Files.Sum(file => file.RowsSkipped),
        recording.Files.Sum(file => file.RowsBad),
        recording.Files.Sum(file => file.BadValues));
}
