namespace HydroMonitor.Monitoring.Alarms;

internal enum AlarmKind
{
    Plugging,
    Thickening,
    Deposition,
    Leak,
    FlowLoss,
    Overpressure,
    RestartRisk,
    Cavitation,
    SuctionInletBlocked,
    SuctionMakeupPipeBlocked,
    SuctionChamberBlocked,
    MediumOutOfSpec,
    Limit,
    InstrumentFault,
    SourceLost,
    System,
}

internal enum Priority
{
    Low,
    Medium,
    High,
    Critical,
}

/// <summary>What an alarm is about. At most one occurrence of a key is active at a time.</summary>
/// <param name="Line">Null for an alarm of the whole site, such as a lost source.</param>
/// <param name="Location">A segment, a tag, a source or a part of the service; null for a line as a whole.</param>
internal readonly record struct AlarmKey(string? Line, AlarmKind Kind, string? Location);
