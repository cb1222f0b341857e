namespace HydroMonitor.Monitoring.Alarms;

/// <summary>How well the alarm system served its operators over a period, by the measures of ISA-18.2.</summary>
/// <param name="Rate">Annunciations in each ten minutes of the clock.</param>
/// <param name="FloodShare">The share of those intervals that were part of a flood.</param>
/// <param name="Chattering">Keys that were raised three times within a minute, with how often they were raised in all.</param>
/// <param name="Stale">Alarms that are shown, and have been present for over a day.</param>
internal sealed record AlarmFigures(
    DateTimeOffset From,
    DateTimeOffset To,
    int Annunciations,
    double MeanPerTenMinutes,
    int PeakPerTenMinutes,
    IReadOnlyList<AlarmRate> Rate,
    double FloodShare,
    IReadOnlyList<AlarmFlood> Floods,
    IReadOnlyList<AlarmCount> Chattering,
    IReadOnlyList<AlarmCount> MostFrequent,
    IReadOnlyList<StaleAlarm> Stale,
    IReadOnlyDictionary<string, int> ByPriority,
    ResponseTimes TimeToAcknowledge);

internal sealed record AlarmRate(DateTimeOffset Time, int Count);

internal sealed record AlarmFlood(DateTimeOffset From, DateTimeOffset To, int Count);

internal sealed record AlarmCount(string? Line, AlarmKind Kind, string? Location, int Count);

internal sealed record StaleAlarm(long Id, string? Line, AlarmKind Kind, string? Location, DateTimeOffset RaisedAt);

/// <summary>Seconds from annunciation to acknowledgement, by nearest rank; null where nothing was acknowledged.</summary>
internal sealed record ResponseTimes(int Count, double? MedianS, double? P95S, double? LongestS);
