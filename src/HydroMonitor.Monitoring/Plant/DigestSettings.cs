namespace HydroMonitor.Monitoring.Plant;

/// <summary>Who gets the daily maintenance digest.</summary>
/// <param name="At">In the plant's time zone.</param>
internal sealed record DigestSettings(IReadOnlyList<MailDestination> To, TimeOnly At);
