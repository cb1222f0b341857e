using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Protection;

namespace HydroMonitor.Api.Protection;

internal sealed record ProtectionList(IReadOnlyList<LineProtectionView> Lines);

internal sealed record LineProtectionView(string Line, ProtectionMode Mode, IReadOnlyList<OutputView> Outputs)
{
    public static LineProtectionView Of(LineProtectionStatus line) => new(line.Line, line.Mode, [.. line.Outputs.Select(OutputView.Of)]);
}

/// <param name="Value">What is, or would be, written; in <paramref name="Unit"/>, as is <paramref name="ReadBack"/>.</param>
internal sealed record OutputView(
    string Output,
    string? Description,
    OutputRole Role,
    string Unit,
    double? Value,
    double? ReadBack,
    string? Problem,
    IReadOnlyList<AlarmKind> When,
    string? Signal,
    TripView? Trip,
    bool FindingPresent,
    DateTimeOffset? OverrideUntil)
{
    public static OutputView Of(OutputStatus output) => new(
        output.Tag.Name,
        output.Tag.Description,
        output.Role,
        output.Tag.Unit.Symbol,
        output.Value,
        output.ReadBack?.OrNull(),
        output.Problem,
        output.When,
        output.Signal,
        output.Trip is { } trip ? new(trip.Id, trip.Since, trip.AlarmId, trip.Reason, trip.IsLatched) : null,
        output.FindingPresent,
        output.OverrideUntil);
}

internal sealed record TripView(long Id, DateTimeOffset Since, long AlarmId, string Reason, bool IsLatched);

internal sealed record ProtectionJournalPage(IReadOnlyList<ProtectionEntryView> Entries);

internal sealed record ProtectionEntryView(
    long Id, DateTimeOffset Time, string Line, string Output, ProtectionChange Event, double? Value, double? ReadBack, string? User,
    string? Reason, string? Problem)
{
    public static ProtectionEntryView Of(long id, ProtectionEvent entry) =>
        new(id, entry.Time, entry.Line, entry.Output, entry.Change, entry.Value, entry.ReadBack, entry.User, entry.Reason, entry.Problem);
}
